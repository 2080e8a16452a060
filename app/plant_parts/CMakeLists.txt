add_executable(drumlab-plant-parts)
drumlab_sources(drumlab-plant-parts .)
drumlab_compile_quickly(drumlab-plant-parts)
target_link_libraries(drumlab-plant-parts PRIVATE drumlab_open_cascade open_cascade open_cascade_modelling)
