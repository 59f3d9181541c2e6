find_package(GTest REQUIRED)

add_executable(gramfold-property-tests
  Property/Analyses.cpp
  Property/BruteForce.cpp
  Property/Forms.cpp
  Property/Passes.cpp
  Property/Precedence.cpp
  Property/RandomGrammar.cpp
  Property/Verify.cpp)
gramfold_set_flags(gramfold-property-tests)
target_link_libraries(gramfold-property-tests PRIVATE
  Gramfold::Convert GTest::gtest_main)

add_subdirectory(Fuzz)

configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)
