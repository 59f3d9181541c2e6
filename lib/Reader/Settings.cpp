//===- Settings.cpp - What the directives ask of the parser ---------------===//

#include "Resolve.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;

static void readDefine(ParserSettings &Settings, StringRef Key,
                       StringRef Written) {
  StringRef Value = bareValue(Written);
  bool IsOn = Value != "false";
  if (Key == "lr.type") {
    Settings.Tables = Value == "ielr"           ? TableKind::IELR
                      : Value == "canonical-lr" ? TableKind::CanonicalLR
                                                : TableKind::LALR;
  } else if (startsWith(Key, "lr.keep")) {
    Settings.KeepsUnreachableStates = IsOn;
  } else if (Key == "api.value.type") {
    Settings.UsesVariants = Written == "variant" || Written == "\"variant\"";
    Settings.NeedsBison3 = true;
  } else if (Key == "variant") {
    Settings.UsesVariants = IsOn;
  } else if (Key == "api.value.automove") {
    Settings.MovesAutomatically = IsOn;
  } else if (startsWith(Key, "parse.") || startsWith(Key, "api.token.")) {
    Settings.NeedsBison3 = true;
  }
}

static void readOption(ParserSettings &Settings, StringRef Name,
                       StringRef Value) {
  auto IsLanguage = [&](StringRef Language, StringRef SkeletonEnding) {
    return Name == "%language" ? Value.equals_insensitive(Language)
                               : endsWith(Value, SkeletonEnding);
  };
  if (Name == "%language" || Name == "%skeleton") {
    if (IsLanguage("c++", ".cc"))
      Settings.Language = TargetLanguage::Cxx;
    else if (IsLanguage("java", ".java"))
      Settings.Language = TargetLanguage::Java;
    else if (IsLanguage("d", ".d"))
      Settings.Language = TargetLanguage::D;
    Settings.IsGLR |= Name == "%skeleton" && Value.contains("glr");
  } else if (Name == "%glr-parser" || Name == "%nondeterministic-parser") {
    Settings.IsGLR = true;
  } else if (Name.contains("default")) {
    Settings.UsesDefaultPrecedence = !startsWith(Name, "%no");
  } else if (Name == "%require") {
    Settings.NeedsBison3 |= Value >= "3";
  } else if (Name == "%header") {
    Settings.NeedsBison3 = true;
  }
}

std::optional<unsigned> reader::parseNumber(StringRef Text) {
  unsigned Radix =
      Text.consume_front("0x") || Text.consume_front("0X") ? 16 : 10;
  unsigned Value = 0;
  if (Text.getAsInteger(Radix, Value) || Value >= INT_MAX)
    return std::nullopt;
  return Value;
}

/// What is given beside the file overrides it.
static void readGivenOptions(SourceGrammar &Source, Diagnostics &Diags) {
  const BisonOptions &Given = Source.Options;
  for (const BisonOptions::Define &Each : Given.Defines)
    readDefine(Source.Settings, Each.Name, Each.Value);
  if (!Given.Language.empty() || !Given.Skeleton.empty()) {
    Source.Settings.Language = TargetLanguage::C;
    readOption(Source.Settings, "%language", Given.Language);
    readOption(Source.Settings, "%skeleton", Given.Skeleton);
  }
  for (const Declaration &D : Source.Declarations) {
    const BisonOptions::Define *Other = D.Kind == DeclarationKind::Define
                                            ? Given.find(Source.text(D.Key))
                                            : nullptr;
    if (Other && !Other->IsForced &&
        bareValue(Other->Value) != bareValue(Source.text(D.Value)))
      Diags.error(D.Range, "define",
                  "-D gives " + quoted(Other->Name) +
                      " another value, which Bison refuses; -F overrides "
                      "the file");
  }
}

void reader::readSettings(SourceGrammar &Source, Diagnostics &Diags) {
  ParserSettings &Settings = Source.Settings;
  for (const Declaration &D : Source.Declarations) {
    StringRef Name = Source.text(D.Directive);
    StringRef Value = Source.text(D.Value);
    if (D.Kind == DeclarationKind::Define)
      readDefine(Settings, Source.text(D.Key), Value);
    else if (D.Kind == DeclarationKind::Option)
      readOption(Settings, Name, bareValue(Value));
    else if (D.Kind == DeclarationKind::Expect)
      Settings.ExpectedShiftReduce = parseNumber(Value);
    else if (D.Kind == DeclarationKind::ExpectRR)
      Settings.ExpectedReduceReduce = parseNumber(Value);
    Settings.IsTyped |= D.Kind == DeclarationKind::Union;
    Settings.NeedsBison3 |= Name == "%precedence" || Name == "%param";
  }
  readGivenOptions(Source, Diags);
  for (const SourceRule &Rule : Source.Rules)
    Settings.NeedsBison3 |= Rule.EmptyRange.isValid();
  for (const Reduction &Action : Source.Reductions) {
    Settings.NeedsBison3 |= Action.IsPredicate || !Action.Tag.empty();
    Settings.IsTyped |= !Action.Tag.empty();
  }
}
