# Each library may use only those before it.
set(GRAMFOLD_LIBRARIES "")
foreach(library Support IR Reader Analysis Language Transforms Lint Emit)
  add_subdirectory(${library})
  list(APPEND GRAMFOLD_LIBRARIES Gramfold${library})
endforeach()
set(GRAMFOLD_LIBRARIES "${GRAMFOLD_LIBRARIES}" PARENT_SCOPE)
