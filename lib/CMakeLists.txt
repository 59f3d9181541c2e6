# Each library may use only those above it.
add_subdirectory(Support)
add_subdirectory(IR)
add_subdirectory(Reader)
add_subdirectory(Analysis)
add_subdirectory(Language)
add_subdirectory(Transforms)
add_subdirectory(Emit)
