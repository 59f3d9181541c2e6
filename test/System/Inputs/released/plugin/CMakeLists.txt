# A plug-in that builds against an installed gramfold.
cmake_minimum_required(VERSION 3.20)
project(HouseStyle CXX)

find_package(Gramfold REQUIRED COMPONENTS Libraries)

add_library(HouseStyle MODULE HouseStyle.cpp)
target_link_libraries(HouseStyle PRIVATE Gramfold::Plugin)
