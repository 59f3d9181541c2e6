# A program that uses gramfold's libraries.
cmake_minimum_required(VERSION 3.20)
project(ToEBNF CXX)

find_package(Gramfold REQUIRED COMPONENTS Libraries)

add_executable(to-ebnf ToEBNF.cpp)
target_link_libraries(to-ebnf PRIVATE Gramfold::Emit Gramfold::Transforms)
