# What `cmake --install` and the .deb hold.
include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/Gramfold")
install(TARGETS gramfold EXPORT GramfoldCommand)
install(FILES "$<TARGET_FILE_DIR:gramfold>/gramfold-bison"
  "$<TARGET_FILE_DIR:gramfold>/gramfold-yacc" TYPE BIN)
install(TARGETS ${GRAMFOLD_LIBRARIES} GramfoldParser GramfoldPlugin
  EXPORT GramfoldLibraries)
foreach(export GramfoldCommand GramfoldLibraries)
  install(EXPORT ${export} NAMESPACE Gramfold:: DESTINATION "${package_folder}")
endforeach()
configure_package_config_file(cmake/GramfoldConfig.cmake.in GramfoldConfig.cmake
  INSTALL_DESTINATION "${package_folder}")
# A program written against one release works with every later one.
write_basic_package_version_file(GramfoldConfigVersion.cmake
  COMPATIBILITY AnyNewerVersion)
install(FILES
  "${PROJECT_BINARY_DIR}/GramfoldConfig.cmake"
  "${PROJECT_BINARY_DIR}/GramfoldConfigVersion.cmake"
  cmake/GramfoldLLVM.cmake cmake/GramfoldPreprocess.cmake
  DESTINATION "${package_folder}")
install(DIRECTORY include/gramfold TYPE INCLUDE)

install(CODE "
  set(GRAMFOLD \"$<TARGET_FILE:gramfold>\")
  set(VERSION ${PROJECT_VERSION})
  set(OUTPUT \"${PROJECT_BINARY_DIR}/gramfold.1\")
  include(\"${PROJECT_SOURCE_DIR}/cmake/WriteManPage.cmake\")")
install(FILES "${PROJECT_BINARY_DIR}/gramfold.1"
  DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES utils/completion.bash RENAME gramfold
  DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
set(doc_folder "${CMAKE_INSTALL_DATADIR}/doc/gramfold")
install(FILES README.md DESTINATION "${doc_folder}")
install(DIRECTORY docs examples DESTINATION "${doc_folder}")

string(REGEX MATCH "^[0-9]+" llvm_major "${GRAMFOLD_LLVM_VERSION}")
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME gramfold)
set(CPACK_PACKAGE_CONTACT "The gramfold maintainers")
set(CPACK_PACKAGE_DESCRIPTION
  "gramfold cleans and lints .y files, draws them as railroad diagrams, and
ports them to LL parser generators with their precedence and actions.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
  "bison, llvm-${llvm_major}-dev, libpugixml-dev")
include(CPack)
