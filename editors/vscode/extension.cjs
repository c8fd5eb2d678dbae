const {workspace} = require('vscode');
const {LanguageClient} = require('vscode-languageclient/node');

/** @param {import('vscode').ExtensionContext} context @returns {Promise<void>} */
exports.activate = (context) => {
  const command = workspace.getConfiguration('linewise').get('path', 'linewise');
  const client = new LanguageClient('linewise', 'Linewise', {command, args: ['lsp']}, {
    documentSelector: [{scheme: 'file', language: 'linewise'}, {scheme: 'file', pattern: '**/knowledge.yaml'}],
  });
  context.subscriptions.push(client);
  return client.start();
};
