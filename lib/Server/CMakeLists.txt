gramfold_add_library(Server
  Analyzer.cpp
  Completion.cpp
  Connection.cpp
  Document.cpp
  Edits.cpp
  Hover.cpp
  Index.cpp
  Navigation.cpp
  Rename.cpp
  Server.cpp
  Structure.cpp
  Workspace.cpp
  LINKS Gramfold::Convert)
