gramfold_add_library(Emit
  BNF.cpp
  DOT.cpp
  Documentation.cpp
  EBNF.cpp
  Formats.cpp
  ISOEBNF.cpp
  JFLAP.cpp
  JSON.cpp
  Report/Entries.cpp
  Report/Files.cpp
  Report/Layout.cpp
  Report/Page.cpp
  Report/SVG.cpp
  Report/Track.cpp
  Report/Trees.cpp
  LINKS Gramfold::DescentTarget Gramfold::GeneratorTarget Gramfold::Transforms)
gramfold_embed(GramfoldEmit
  Report/assets/diagram.css Report/assets/page.css Report/assets/search.js)
