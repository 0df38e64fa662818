# For add_subdirectory() or FetchContent. It gives fdc::fdc, which follows BUILD_SHARED_LIBS.
cmake_minimum_required(VERSION 3.13)
project(fdc C)

file(GLOB sources CONFIGURE_DEPENDS */*.c)
list(FILTER sources INCLUDE REGEX "/fdc_[^/]*$") # not those of a build folder in here
add_library(fdc ${sources})
add_library(fdc::fdc ALIAS fdc)
target_include_directories(fdc PUBLIC include PRIVATE .)
set_target_properties(fdc PROPERTIES
  C_STANDARD 11 C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON
  WINDOWS_EXPORT_ALL_SYMBOLS ON)
