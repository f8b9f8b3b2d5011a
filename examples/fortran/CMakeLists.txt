cmake_minimum_required(VERSION 3.20)
project(Example Fortran)

find_package(HnaFast 0.1 REQUIRED)
add_executable(example main.f90)
target_link_libraries(example PRIVATE HnaFast::Fortran)
