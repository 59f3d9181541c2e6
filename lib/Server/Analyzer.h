//===- Analyzer.h - Linting on a thread of its own --------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_SERVER_ANALYZER_H
#define GRAMFOLD_LIB_SERVER_ANALYZER_H

#include "Connection.h"
#include "Workspace.h"
#include <atomic>
#include <condition_variable>
#include <thread>

namespace gramfold::server {

/// What lint has made of one version of a grammar.
struct Report {
  DocumentRef Of, Lexer;
  std::vector<Diagnostic> Findings, LexerFindings;
  /// Nothing if the file has errors.
  std::optional<Grammar> G;
};

struct Description {
  std::string EBNF, Example;
};
/// By nonterminal.
using Descriptions = llvm::StringMap<Description>;

class Analyzer {
public:
  explicit Analyzer(Connection &Client)
      : Client(Client), Worker([this] { work(); }) {}
  ~Analyzer();
  Analyzer(const Analyzer &) = delete;
  Analyzer &operator=(const Analyzer &) = delete;

  /// Lints the grammar at \p Path as it is in \p Now, in place of any earlier
  /// version, and publishes the findings.
  void schedule(const std::string &Path, const Files &Now);
  /// Takes back its findings.
  void forget(const std::string &Path);
  /// These wait for the work on \p Path, but the second only if it has nothing
  /// older. They may be null.
  std::shared_ptr<const Report> reportOf(const std::string &Path);
  std::shared_ptr<const Descriptions> descriptionsOf(const std::string &Path);

private:
  struct Results {
    std::shared_ptr<const Report> Latest;
    /// From the last version without errors.
    std::shared_ptr<const Descriptions> Described;
  };

  void work();
  Report lint(const std::string &Path, const Files &Now);
  void publish(const Document &Own, ArrayRef<Diagnostic> Findings);
  bool isBusyWith(const std::string &Path) const {
    return Running == Path || Pending.count(Path) != 0;
  }

  Connection &Client;
  CheckRegistry Registry;
  std::mutex Lock;
  std::condition_variable Changed;
  std::map<std::string, Files> Pending;
  std::map<std::string, Results> Known;
  std::string Running;
  std::atomic<bool> IsStale = false;
  bool IsStopping = false;
  std::thread Worker;
};

/// Writes the members of a finding.
void writeDiagnostic(JSONWriter &J, const Document &Own, const Diagnostic &D);
Descriptions describeNonterminals(const Grammar &G);

} // namespace gramfold::server

#endif // GRAMFOLD_LIB_SERVER_ANALYZER_H
