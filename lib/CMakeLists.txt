# Each library may use only those before it.
foreach(folder Support CCode IR Scanner Analysis Reader Formatter Language
    Target/Common Target/Bison Target/Descent Target/Generators Transforms Lint
    Emit Convert Server)
  add_subdirectory(${folder})
endforeach()
get_property(libraries GLOBAL PROPERTY GRAMFOLD_LIBRARIES)
set(GRAMFOLD_LIBRARIES "${libraries}" PARENT_SCOPE)

# Released programs link these names, and expect all that they had: Transforms
# had the `ll` and `port` pipelines, and Parser is now part of BisonTarget.
target_link_libraries(GramfoldTransforms INTERFACE GramfoldConvert)
add_library(GramfoldParser INTERFACE)
add_library(Gramfold::Parser ALIAS GramfoldParser)
set_target_properties(GramfoldParser PROPERTIES EXPORT_NAME Parser)
target_link_libraries(GramfoldParser INTERFACE GramfoldBisonTarget)

# What a plug-in links to. The rest it takes from the command that loads it.
add_library(GramfoldPlugin INTERFACE)
add_library(Gramfold::Plugin ALIAS GramfoldPlugin)
set_target_properties(GramfoldPlugin PROPERTIES EXPORT_NAME Plugin)
target_compile_features(GramfoldPlugin INTERFACE cxx_std_20)
target_include_directories(GramfoldPlugin INTERFACE
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
  "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_link_libraries(GramfoldPlugin INTERFACE Gramfold::LLVMSupport)
