//===- Connection.cpp - JSON-RPC messages on a pair of streams ------------===//

#include "Connection.h"
#include "gramfold/Support/SourceFile.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::server;

/// Enough for the largest file, with its escapes.
static constexpr size_t MaxMessageBytes = 2 * SourceFile::MaxBytes;

std::optional<size_t> Connection::readLength() {
  constexpr size_t MaxLine = 4096;
  constexpr llvm::StringLiteral Key = "content-length:";
  size_t Length = 0;
  bool HasHeader = false;
  std::string Line;
  for (int Next; (Next = std::getc(In)) != EOF;) {
    if (Next != '\n') {
      if (Line.size() == 2 * MaxLine)
        Line.erase(0, MaxLine);
      Line += llvm::toLower(static_cast<char>(Next));
      continue;
    }
    StringRef Header = StringRef(Line).trim();
    if (Header.empty() && HasHeader)
      return Length;
    HasHeader |= !Header.empty();
    // After a message without a length, its text stands before the next header.
    if (size_t At = Header.rfind(Key);
        At != StringRef::npos &&
        Header.substr(At + Key.size()).trim().getAsInteger(10, Length))
      Length = 0;
    Line.clear();
  }
  return std::nullopt;
}

std::optional<JSONValue> Connection::receive() {
  while (std::optional<size_t> Length = readLength()) {
    std::string Text(std::min(*Length, MaxMessageBytes), '\0');
    for (size_t Left = *Length, Count = 0; Left > 0; Left -= Count)
      if ((Count = std::fread(Text.data(), 1, std::min(Left, Text.size()),
                              In)) == 0)
        return std::nullopt;
    if (*Length == 0 || *Length > MaxMessageBytes) {
      refuse({}, {ErrorCode::InvalidRequest,
                  *Length == 0 ? "a message needs a Content-Length"
                               : "this message is too large"});
      continue;
    }
    llvm::Expected<JSONValue> Message = JSONValue::parse(Text);
    if (Message)
      return std::move(*Message);
    refuse({}, {ErrorCode::Parse, llvm::toString(Message.takeError())});
  }
  return std::nullopt;
}

void Connection::send(const JSONValue *Id, Writer Members) {
  auto Write = [&](JSONWriter &J) {
    J.object([&] {
      J.attribute("jsonrpc", "2.0");
      if (Id && Id->is(JSONValue::Kind::String))
        J.attribute("id", Id->Text);
      else if (Id && Id->is(JSONValue::Kind::Integer))
        J.attribute("id", Id->Number);
      else if (Id)
        J.member("id", [&] { J.null(); });
      Members(J);
    });
  };
  std::string Text = JSONWriter::text(Write, /*Indent=*/0);
  std::lock_guard Guard(Sending);
  std::fprintf(Out, "Content-Length: %zu\r\n\r\n", Text.size());
  std::fwrite(Text.data(), 1, Text.size(), Out);
  std::fflush(Out);
}

void Connection::reply(const JSONValue &Id, Writer Result) {
  send(&Id, [&](JSONWriter &J) { J.member("result", [&] { Result(J); }); });
}

void Connection::refuse(const JSONValue &Id, const Refusal &Why) {
  send(&Id, [&](JSONWriter &J) {
    J.attributeObject("error", [&] {
      J.attribute("code", static_cast<int>(Why.Code));
      J.attribute("message", Why.Message);
    });
  });
}

void Connection::notify(StringRef Method, Writer Parameters) {
  send(nullptr, [&](JSONWriter &J) {
    J.attribute("method", Method);
    J.attributeObject("params", [&] { Parameters(J); });
  });
}

void Connection::showMessage(const Twine &Text) {
  constexpr int Warning = 2;
  notify("window/showMessage", [&](JSONWriter &J) {
    J.attribute("type", Warning);
    J.attribute("message", Text.str());
  });
}
