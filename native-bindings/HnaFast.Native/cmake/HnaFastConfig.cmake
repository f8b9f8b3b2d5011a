# Defines HnaFast::HnaFast for C and C++, and HnaFast::Fortran if Fortran is enabled.
include("${CMAKE_CURRENT_LIST_DIR}/HnaFastTargets.cmake")

# A compiled module suits one compiler only, so the user's project compiles it.
if(CMAKE_Fortran_COMPILER_LOADED AND NOT TARGET HnaFast::Fortran)
  add_library(hnafast_fortran STATIC EXCLUDE_FROM_ALL "${CMAKE_CURRENT_LIST_DIR}/../../../include/hnafast.f90")
  set_target_properties(hnafast_fortran PROPERTIES
    Fortran_MODULE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/hnafast_fortran"
    POSITION_INDEPENDENT_CODE ON)
  target_include_directories(hnafast_fortran PUBLIC "${CMAKE_CURRENT_BINARY_DIR}/hnafast_fortran")
  target_link_libraries(hnafast_fortran PUBLIC HnaFast::HnaFast)
  add_library(HnaFast::Fortran ALIAS hnafast_fortran)
endif()
