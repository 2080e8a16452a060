# The programs look for the examples in ../share/drumlab/examples, from their own folder.
file(GLOB examples CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.toml *.step *.stl
    studies/*)
foreach(example IN LISTS examples)
    configure_file(${example} ${PROJECT_BINARY_DIR}/share/drumlab/examples/${example} COPYONLY)
endforeach()
