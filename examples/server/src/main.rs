//! A language server for the language of `examples/parsers`, over standard input and output.
//!
//! It gives semantic tokens and lexical errors, and lexes again only what a change touches.

mod document;
mod protocol;
#[path = "../../parsers/src/token.rs"]
mod token;

use std::collections::HashMap;
use std::error::Error;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

use document::{Document, LEGEND};
use protocol::Params;

fn main() -> Result<(), Box<dyn Error>> {
    const INCREMENTAL: u8 = 2;
    let (connection, threads) = Connection::stdio();
    connection.initialize(json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "change": INCREMENTAL },
        "semanticTokensProvider": { "legend": { "tokenTypes": LEGEND, "tokenModifiers": [] }, "full": true, "range": true },
    }))?;

    let mut server = Server::default();
    for message in &connection.receiver {
        let reply = match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => break,
            Message::Request(request) => Some(server.answer(request).into()),
            Message::Notification(notification) => server.follow(notification).map(Message::from),
            Message::Response(_) => None,
        };
        if let Some(reply) = reply {
            connection.sender.send(reply)?;
        }
    }
    // The thread that writes ends when its channel closes.
    drop(connection);
    Ok(threads.join()?)
}

#[derive(Default)]
struct Server {
    /// By URI.
    documents: HashMap<String, Document>,
}

impl Server {
    fn answer(&mut self, Request { id, method, params }: Request) -> Response {
        let result = match method.as_str() {
            "textDocument/semanticTokens/full" | "textDocument/semanticTokens/range" => {
                self.semantic_tokens(params).map_err(|error| (ErrorCode::InvalidParams, error.to_string()))
            }
            _ => Err((ErrorCode::MethodNotFound, format!("this server has no method `{method}`"))),
        };
        match result {
            Ok(value) => Response::new_ok(id, value),
            Err((code, message)) => Response::new_err(id, code as i32, message),
        }
    }

    fn semantic_tokens(&mut self, params: Value) -> Result<Value, Box<dyn Error>> {
        let Params { text_document, range, .. } = serde_json::from_value(params)?;
        Ok(json!({ "data": self.document(&text_document.uri)?.semantic_tokens(range) }))
    }

    /// A notification has no answer, so what is wrong with one goes to the client's log.
    fn follow(&mut self, Notification { method, params }: Notification) -> Option<Notification> {
        const ERROR: u8 = 1;
        let event =
            method.strip_prefix("textDocument/did").filter(|event| ["Open", "Change", "Close"].contains(event))?;
        Some(match self.update(event, params) {
            Ok(diagnostics) => Notification::new("textDocument/publishDiagnostics".into(), diagnostics),
            Err(error) => Notification::new(
                "window/logMessage".into(),
                json!({ "type": ERROR, "message": format!("{method}: {error}") }),
            ),
        })
    }

    /// Gives the document's diagnostics after the event.
    fn update(&mut self, event: &str, params: Value) -> Result<Value, Box<dyn Error>> {
        let Params { text_document, content_changes, .. } = serde_json::from_value(params)?;
        let uri = text_document.uri;
        match event {
            "Open" => _ = self.documents.insert(uri.clone(), Document::new(text_document.text)),
            "Close" => _ = self.documents.remove(&uri),
            _ => {
                let document = self.document(&uri)?;
                content_changes.iter().for_each(|change| document.change(change));
            }
        }
        let diagnostics = self.documents.get(&uri).map(Document::diagnostics).unwrap_or_default();
        let mut published = json!({ "uri": uri, "diagnostics": diagnostics });
        if let Some(version) = text_document.version {
            published["version"] = version.into();
        }
        Ok(published)
    }

    fn document(&mut self, uri: &str) -> Result<&mut Document, String> {
        self.documents.get_mut(uri).ok_or_else(|| format!("the document `{uri}` is not open"))
    }
}
