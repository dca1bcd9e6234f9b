cmake_minimum_required(VERSION 3.25)
project(OwnPolicy LANGUAGES CXX)

find_package(Trunkline 1 REQUIRED)
add_executable(own-policy own_policy.cpp)
target_link_libraries(own-policy PRIVATE Trunkline::io)
