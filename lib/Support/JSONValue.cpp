//===- JSONValue.cpp - Reading JSON ---------------------------------------===//

#include "gramfold/Support/JSONValue.h"
#include "llvm/Support/JSON.h"

using namespace gramfold;

/// LLVM's parser recurses, so deeper text would overflow the stack.
static constexpr unsigned MaxJSONDepth = 200;

static bool isTooDeep(StringRef Text) {
  unsigned Depth = 0;
  bool IsInString = false;
  for (size_t I = 0; I < Text.size() && Depth <= MaxJSONDepth; ++I) {
    char Own = Text[I];
    IsInString ^= Own == '"';
    if (IsInString)
      I += Own == '\\' ? 1 : 0;
    else if (Own == '[' || Own == '{')
      ++Depth;
    else if ((Own == ']' || Own == '}') && Depth > 0)
      --Depth;
  }
  return Depth > MaxJSONDepth;
}

static JSONValue convert(const llvm::json::Value &From) {
  using Kind = JSONValue::Kind;
  if (auto Text = From.getAsString())
    return {Kind::String, 0, Text->str()};
  if (auto Number = From.getAsInteger())
    return {Kind::Integer, *Number};
  if (auto IsSet = From.getAsBoolean())
    return {Kind::Boolean, *IsSet ? 1 : 0};
  JSONValue Result{From.getAsNumber() ? Kind::Real : Kind::Null};
  if (const llvm::json::Array *Items = From.getAsArray()) {
    Result.What = Kind::Array;
    for (const llvm::json::Value &Each : *Items)
      Result.Items.push_back(convert(Each));
  } else if (const llvm::json::Object *Members = From.getAsObject()) {
    Result.What = Kind::Object;
    for (const auto &Each : *Members) {
      Result.Keys.push_back(Each.first.str());
      Result.Items.push_back(convert(Each.second));
    }
  }
  return Result;
}

llvm::Expected<JSONValue> JSONValue::parse(StringRef Text) {
  if (isTooDeep(Text))
    return makeError("this JSON is nested too deeply");
  llvm::Expected<llvm::json::Value> Parsed = llvm::json::parse(Text);
  if (!Parsed)
    return Parsed.takeError();
  return convert(*Parsed);
}

const JSONValue &JSONValue::operator[](StringRef Key) const {
  static const JSONValue Missing;
  auto Found = llvm::find(Keys, Key);
  return Found == Keys.end() ? Missing : Items[Found - Keys.begin()];
}
