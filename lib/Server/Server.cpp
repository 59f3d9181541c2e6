//===- Server.cpp - The language server -----------------------------------===//
//
// This thread reads messages, keeps the open documents, and answers requests
// from the Index of the grammar, which needs only tokens. Lint runs on the
// thread of the Analyzer, so that no request waits for it unless it needs the
// findings.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Server/Server.h"
#include "Requests.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;
using namespace gramfold::server;

namespace {
struct Method {
  /// After `textDocument/`.
  StringRef Name;
  void (*Answer)(const Request &);
  /// The member of its parameters that it cannot do without.
  StringRef Needs;
  /// Its name among the capabilities, if it has no options there.
  StringRef Capability = {};
};

class Server {
public:
  Server(std::FILE *In, std::FILE *Out, StringRef Version)
      : Client(In, Out), Version(Version) {}
  bool run();

private:
  void answer(const JSONValue &Id, StringRef Name, const JSONValue &Parameters);
  void takeNotice(StringRef Name, const JSONValue &Parameters);
  void writeCapabilities(JSONWriter &J) const;
  void open(const JSONValue &Item, std::string Text);
  void change(const JSONValue &Parameters);
  void lintAll();

  Connection Client;
  StringRef Version;
  Workspace Documents;
  Analyzer Linter{Client};
  /// The open files that are too large, by path.
  std::set<std::string> Refused;
  bool IsInitialized = false, IsShutDown = false;
};
} // namespace

static constexpr Method Methods[] = {
    {"definition", findDefinition, "position", "definitionProvider"},
    {"references", findReferences, "position", "referencesProvider"},
    {"documentHighlight", highlight, "position", "documentHighlightProvider"},
    {"prepareRename", prepareRename, "position"},
    {"rename", server::rename, "position"},
    {"hover", hover, "position", "hoverProvider"},
    {"completion", complete, "position"},
    {"documentSymbol", outline, "textDocument", "documentSymbolProvider"},
    {"foldingRange", fold, "textDocument", "foldingRangeProvider"},
    {"semanticTokens/full", colorNames, "textDocument"},
    {"inlayHint", hintNumbers, "range", "inlayHintProvider"},
    {"formatting", formatDocument, "textDocument",
     "documentFormattingProvider"},
    {"rangeFormatting", formatDocument, "range",
     "documentRangeFormattingProvider"},
    {"codeAction", offerActions, "range", "codeActionProvider"},
};

/// A document that is no file yet goes by its URI.
static std::string keyOf(const JSONValue &Item) {
  std::string Path = pathOf(Item["uri"].Text);
  return Path.empty() ? Item["uri"].Text : Path;
}

static std::string sizeLimit() {
  return "the file is larger than " +
         std::to_string(SourceFile::MaxBytes >> 20) + " MB";
}

void Server::writeCapabilities(JSONWriter &J) const {
  constexpr int Incremental = 2;
  J.attributeObject("textDocumentSync", [&] {
    J.attribute("openClose", true);
    J.attribute("change", Incremental);
    J.attribute("save", true);
  });
  for (const Method &Each : Methods)
    if (!Each.Capability.empty())
      J.attribute(Each.Capability, true);
  J.attributeObject("renameProvider",
                    [&] { J.attribute("prepareProvider", true); });
  J.attributeObject("completionProvider", [&] {
    J.attributeStrings("triggerCharacters", {"%", "$"});
  });
  J.attributeObject("semanticTokensProvider", [&] {
    J.attribute("full", true);
    J.attributeObject("legend", [&] {
      J.attributeStrings("tokenTypes",
                         std::vector<std::string>(std::begin(NameColors),
                                                  std::end(NameColors)));
      J.attributeStrings("tokenModifiers", {"definition"});
    });
  });
}

void Server::answer(const JSONValue &Id, StringRef Name,
                    const JSONValue &Parameters) {
  if (IsShutDown || (IsInitialized && Name == "initialize"))
    return Client.refuse(Id,
                         {ErrorCode::InvalidRequest,
                          IsShutDown ? "the server has been shut down"
                                     : "the server is initialized already"});
  if (Name == "initialize") {
    IsInitialized = true;
    return Client.reply(Id, [&](JSONWriter &J) {
      J.object([&] {
        J.attributeObject("capabilities", [&] { writeCapabilities(J); });
        J.attributeObject("serverInfo", [&] {
          J.attribute("name", "gramfold");
          J.attribute("version", Version);
        });
      });
    });
  }
  if (!IsInitialized)
    return Client.refuse(
        Id, {ErrorCode::NotInitialized, "'initialize' must come first"});
  if (Name == "shutdown") {
    IsShutDown = true;
    return Client.reply(Id, [](JSONWriter &J) { J.null(); });
  }
  const Method *Own = llvm::find_if(Methods, [&](const Method &Each) {
    return "textDocument/" + Each.Name.str() == Name;
  });
  if (Own == std::end(Methods))
    return Client.refuse(
        Id, {ErrorCode::MethodNotFound, "unknown method " + quoted(Name)});
  std::string Path = keyOf(Parameters["textDocument"]);
  if (Refused.count(Path) != 0)
    return Client.refuse(Id, {ErrorCode::RequestFailed, sizeLimit()});
  auto Found = Documents.Open.find(Path);
  if (Found == Documents.Open.end() ||
      !Parameters[Own->Needs].is(JSONValue::Kind::Object))
    return Client.refuse(Id,
                         {ErrorCode::InvalidParams,
                          Found == Documents.Open.end()
                              ? "this document is not open"
                              : "this request needs " + quoted(Own->Needs)});
  Own->Answer({Id, Parameters, Client, Linter, Documents, *Found->second,
               Documents.projectOf(Found->second)});
}

void Server::lintAll() {
  for (const auto &[Path, Own] : Documents.Open)
    if (!Own->isScanner())
      Linter.schedule(Path, Documents);
}

void Server::open(const JSONValue &Item, std::string Text) {
  std::string Path = keyOf(Item);
  if (Text.size() > SourceFile::MaxBytes) {
    Refused.insert(Path);
    Documents.Open.erase(Path);
    Linter.forget(Path);
    return Client.showMessage(Path + ": " + sizeLimit());
  }
  Refused.erase(Path);
  // Bison's reader knows nothing of a byte-order mark, and this takes one unit
  // as well.
  if (StringRef Mark = "\xEF\xBB\xBF"; startsWith(Text, Mark))
    Text.replace(0, Mark.size(), " ");
  Documents.Open[Path] = std::make_shared<const Document>(
      Item["uri"].Text, std::make_shared<SourceFile>(Path, std::move(Text)),
      Item["version"].Number);
}

void Server::change(const JSONValue &Parameters) {
  const JSONValue &Item = Parameters["textDocument"];
  for (const JSONValue &Each : Parameters["contentChanges"].Items) {
    auto Old = Documents.Open.find(keyOf(Item));
    if (!Each["range"].is(JSONValue::Kind::Object)) {
      open(Item, Each["text"].Text);
    } else if (Old != Documents.Open.end()) {
      SourceRange Range = Old->second->rangeOf(Each["range"]);
      open(Item, Old->second->text().str().replace(
                     Range.Begin, Range.End - Range.Begin, Each["text"].Text));
    }
  }
}

void Server::takeNotice(StringRef Name, const JSONValue &Parameters) {
  const JSONValue &Item = Parameters["textDocument"];
  std::string Path = keyOf(Item);
  if (Name == "textDocument/didSave" ||
      Name == "workspace/didChangeWatchedFiles")
    return lintAll();
  if (Path.empty())
    return;
  if (Name == "textDocument/didOpen") {
    open(Item, Item["text"].Text);
  } else if (Name == "textDocument/didChange") {
    change(Parameters);
  } else if (Name == "textDocument/didClose") {
    Documents.Open.erase(Path);
    Refused.erase(Path);
    Linter.forget(Path);
  } else {
    return;
  }
  if (isScannerPath(Path)) {
    lintAll();
  } else if (auto Found = Documents.Open.find(Path);
             Found != Documents.Open.end()) {
    Linter.schedule(Path, Documents);
    // The next request then finds the index ready.
    Documents.projectOf(Found->second);
  }
}

bool Server::run() {
  using Kind = JSONValue::Kind;
  while (std::optional<JSONValue> Message = Client.receive()) {
    const JSONValue &Id = (*Message)["id"];
    const JSONValue &Name = (*Message)["method"];
    if (Name.Text == "exit")
      break;
    if (!Name.is(Kind::String))
      Client.refuse(Id,
                    {ErrorCode::InvalidRequest, "a message needs a method"});
    else if (!Id.is(Kind::Null))
      answer(Id, Name.Text, (*Message)["params"]);
    else if (IsInitialized && !IsShutDown)
      takeNotice(Name.Text, (*Message)["params"]);
  }
  return IsShutDown;
}

bool gramfold::serveLanguage(std::FILE *In, std::FILE *Out, StringRef Version) {
  return Server(In, Out, Version).run();
}
