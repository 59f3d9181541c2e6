//===- Formats.cpp - The table of output formats --------------------------===//

#include "gramfold/Emit/Formats.h"

using namespace gramfold;

using Prec = FormatInfo::Precedence;

static constexpr FormatInfo Formats[] = {
    {.Name = "bison",
     .Emit = emitBison,
     .Precedences = Prec::Declared,
     .HasActions = true,
     .HasGroups = false},
    {.Name = "ebnf", .Emit = emitEBNF, .Precedences = Prec::Shown},
};

ArrayRef<FormatInfo> gramfold::outputFormats() { return Formats; }
