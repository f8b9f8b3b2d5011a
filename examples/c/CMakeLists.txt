cmake_minimum_required(VERSION 3.20)
project(Example C)

find_package(HnaFast 0.1 REQUIRED)
add_executable(example main.c)
target_link_libraries(example PRIVATE HnaFast::HnaFast m)
