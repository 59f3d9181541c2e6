//===- JSONWriter.cpp - Writing JSON --------------------------------------===//

#include "gramfold/Support/JSONWriter.h"
#include "gramfold/Support/Text.h"
#include "llvm/Support/JSON.h"

using namespace gramfold;

struct JSONWriter::Stream : llvm::json::OStream {
  using OStream::OStream;
};

std::string JSONWriter::text(function_ref<void(JSONWriter &)> Write,
                             unsigned Indent) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  Stream Out(OS, Indent);
  JSONWriter J(Out);
  Write(J);
  return Text + "\n";
}

std::string JSONWriter::document(StringRef Format, int Version,
                                 function_ref<void(JSONWriter &)> Attributes) {
  return text([&](JSONWriter &J) {
    J.object([&] {
      J.attribute("format", Format);
      J.attribute("version", Version);
      Attributes(J);
    });
  });
}

void JSONWriter::value(StringRef Text) { Out.value(toUTF8(Text)); }
void JSONWriter::value(int64_t Number) { Out.value(Number); }
void JSONWriter::flag(bool IsSet) { Out.value(IsSet); }
void JSONWriter::null() { Out.value(nullptr); }
void JSONWriter::object(Contents Attributes) { Out.object(Attributes); }
void JSONWriter::array(Contents Values) { Out.array(Values); }

void JSONWriter::member(StringRef Key, Contents Value) {
  Out.attributeBegin(toUTF8(Key));
  Value();
  Out.attributeEnd();
}

void JSONWriter::attributeStrings(StringRef Key, ArrayRef<std::string> Values) {
  attributeArray(Key, [&] {
    for (const std::string &Text : Values)
      value(Text);
  });
}
