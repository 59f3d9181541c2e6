// Starts `gramfold lsp` for Bison and Flex files.
"use strict";

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/** @param {vscode.ExtensionContext} context */
exports.activate = (context) => {
  const command = vscode.workspace.getConfiguration("gramfold").get("path");
  const watcher = vscode.workspace.createFileSystemWatcher(
    "**/{.gramfold*,*.l,*.ll,*.lex}",
  );
  context.subscriptions.push(watcher);
  client = new LanguageClient(
    "gramfold",
    { command, args: ["lsp"] },
    {
      documentSelector: [{ language: "bison" }, { language: "flex" }],
      synchronize: { fileEvents: watcher },
    },
  );
  return client.start();
};

exports.deactivate = () => client?.stop();
