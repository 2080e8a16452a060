find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(NLopt REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(Threads REQUIRED)
find_package(tomlplusplus REQUIRED)
find_library(XXHASH_LIBRARY xxhash REQUIRED)

add_library(drumlab_engine STATIC)
drumlab_sources(drumlab_engine .)
drumlab_join(mechanics collision core geometry ndem)
drumlab_join(runs benchmark checkpoint circuit insight runner scene simulation)
drumlab_join(inputs analysis materials pattern project sizes)
drumlab_join(results io validation)
target_compile_definitions(drumlab_engine
    PUBLIC DRUMLAB_VERSION="${PROJECT_VERSION}" EIGEN_DONT_PARALLELIZE)
# Eigen would load two of a Vec3's three numbers at once, which stalls just after they were stored one by one.
target_compile_definitions(drumlab_engine PRIVATE EIGEN_UNALIGNED_VECTORIZE=0)
# Only the multiply-adds that the source spells out are fused, so vector widths round alike.
target_compile_options(drumlab_engine PRIVATE -ffp-contract=off -fno-math-errno -fno-semantic-interposition)
target_link_libraries(drumlab_engine
    PUBLIC Eigen3::Eigen fmt::fmt Threads::Threads nlohmann_json::nlohmann_json
    PRIVATE hwy::hwy NLopt::nlopt OpenMP::OpenMP_CXX tomlplusplus::tomlplusplus ${XXHASH_LIBRARY})
