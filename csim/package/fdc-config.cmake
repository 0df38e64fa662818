# find_package(fdc) gives fdc::fdc, which is static, and fdc::shared.
get_filename_component(fdc_PREFIX "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
if(NOT TARGET fdc::fdc)
  add_library(fdc::fdc STATIC IMPORTED)
  add_library(fdc::shared SHARED IMPORTED)
  set_target_properties(fdc::fdc PROPERTIES IMPORTED_LOCATION "${fdc_PREFIX}/lib/libfdc.a")
  set_target_properties(fdc::shared PROPERTIES IMPORTED_LOCATION "${fdc_PREFIX}/lib/libfdc.so")
  set_target_properties(fdc::fdc fdc::shared PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES "${fdc_PREFIX}/include")
endif()
