//===- Connection.h - JSON-RPC messages on a pair of streams ----*- C++ -*-===//

#ifndef GRAMFOLD_LIB_SERVER_CONNECTION_H
#define GRAMFOLD_LIB_SERVER_CONNECTION_H

#include "gramfold/Support/JSONValue.h"
#include "gramfold/Support/JSONWriter.h"
#include <cstdio>
#include <mutex>

namespace gramfold::server {

/// The protocol's numbers.
enum class ErrorCode {
  Parse = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  NotInitialized = -32002,
  RequestFailed = -32803,
};

struct Refusal {
  ErrorCode Code;
  std::string Message;
};

using Writer = function_ref<void(JSONWriter &)>;

/// Any thread may send.
class Connection {
public:
  Connection(std::FILE *In, std::FILE *Out) : In(In), Out(Out) {}

  /// The next message that is JSON; the others get an error. Nothing at the end
  /// of the input.
  std::optional<JSONValue> receive();
  /// \p Result writes one value.
  void reply(const JSONValue &Id, Writer Result);
  void refuse(const JSONValue &Id, const Refusal &Why);
  /// \p Parameters writes the members of an object.
  void notify(StringRef Method, Writer Parameters);
  void showMessage(const Twine &Text);

private:
  /// Nothing at the end of the input, and 0 if the headers give none.
  std::optional<size_t> readLength();
  void send(const JSONValue *Id, Writer Members);

  std::FILE *In, *Out;
  std::mutex Sending;
};

} // namespace gramfold::server

#endif // GRAMFOLD_LIB_SERVER_CONNECTION_H
