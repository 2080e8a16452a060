cmake_minimum_required(VERSION 3.21)
project(Drumlab VERSION 0.1.0 LANGUAGES C CXX) # VTK's package file needs C

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

option(DRUMLAB_WARNINGS_AS_ERRORS "Stop the build at a compiler warning" ON)
include(packaging/layers.cmake)

add_custom_target(programs) # all that a user runs, without the tests

add_subdirectory(engine)
add_subdirectory(plugins)
add_subdirectory(app/reader)
add_subdirectory(app/cli)
add_subdirectory(resources/examples)
add_subdirectory(ui)
add_subdirectory(app/window)

option(DRUMLAB_PLANT_PARTS "Build the program that makes the example drum and outlet" OFF)
if(DRUMLAB_PLANT_PARTS)
    add_subdirectory(app/plant_parts)
endif()

include(CTest)
if(BUILD_TESTING)
    add_subdirectory(tests)
endif()
