cmake_minimum_required(VERSION 3.13)
project(emulator C)

if(FDC_SOURCE) # a copy of csim/, in place of the installed library
  add_subdirectory(${FDC_SOURCE} fdc)
else()
  find_package(fdc 1.0 REQUIRED)
endif()
add_executable(emulator emulator.c)
target_link_libraries(emulator fdc::fdc)
