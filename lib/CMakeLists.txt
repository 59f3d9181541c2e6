# Each library may use only those before it.
set(GRAMFOLD_LIBRARIES "")
foreach(library Support IR Scanner Analysis Reader Language Parser Transforms
    Lint Emit Convert)
  add_subdirectory(${library})
  list(APPEND GRAMFOLD_LIBRARIES Gramfold${library})
endforeach()
set(GRAMFOLD_LIBRARIES "${GRAMFOLD_LIBRARIES}" PARENT_SCOPE)

# What a plug-in links to. The rest it takes from the command that loads it.
add_library(GramfoldPlugin INTERFACE)
add_library(Gramfold::Plugin ALIAS GramfoldPlugin)
set_target_properties(GramfoldPlugin PROPERTIES EXPORT_NAME Plugin)
target_compile_features(GramfoldPlugin INTERFACE cxx_std_20)
target_include_directories(GramfoldPlugin INTERFACE
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
  "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_link_libraries(GramfoldPlugin INTERFACE Gramfold::LLVMSupport)
