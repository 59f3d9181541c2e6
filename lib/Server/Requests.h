//===- Requests.h - What the server answers about a document ----*- C++ -*-===//

#ifndef GRAMFOLD_LIB_SERVER_REQUESTS_H
#define GRAMFOLD_LIB_SERVER_REQUESTS_H

#include "Analyzer.h"

namespace gramfold::server {

struct Request {
  const JSONValue &Id, &Parameters;
  Connection &Client;
  Analyzer &Linter;
  const Files &Open;
  const Document &Own;
  Project Whole;

  uint32_t offset() const { return Own.offsetOf(Parameters["position"]); }
  /// Null in a scanner.
  const Index *ownIndex() const {
    return Own.isScanner() ? nullptr : Whole.Names.get();
  }
  /// The name at the position, in the grammar or in C code. A `$n` stands for
  /// its symbol.
  std::optional<Occurrence> subject() const;

  void reply(Writer Result) const { Client.reply(Id, Result); }
  void replyNull() const {
    reply([](JSONWriter &J) { J.null(); });
  }
  /// \p Items writes the elements of an array.
  void replyArray(Writer Items) const {
    reply([&](JSONWriter &J) { J.array([&] { Items(J); }); });
  }
  void replyObject(Writer Members) const {
    reply([&](JSONWriter &J) { J.object([&] { Members(J); }); });
  }
  void refuse(const Twine &Why) const {
    Client.refuse(Id, {ErrorCode::RequestFailed, Why.str()});
  }
};

/// Each sends one answer.
void findDefinition(const Request &R);
void findReferences(const Request &R);
void highlight(const Request &R);
void prepareRename(const Request &R);
void rename(const Request &R);
void hover(const Request &R);
void complete(const Request &R);
void outline(const Request &R);
void fold(const Request &R);
void colorNames(const Request &R);
void hintNumbers(const Request &R);
void formatDocument(const Request &R);
void offerActions(const Request &R);

/// In the order of their numbers in colorNames.
constexpr StringRef NameColors[] = {"function", "enumMember", "parameter"};

using EditsByFile =
    std::vector<std::pair<const Document *, std::vector<TextEdit>>>;
/// Writes the members of a WorkspaceEdit.
void writeChanges(JSONWriter &J, const EditsByFile &Edits);

} // namespace gramfold::server

#endif // GRAMFOLD_LIB_SERVER_REQUESTS_H
