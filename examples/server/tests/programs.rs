//! Both programs, over their standard input and output.

use std::io::{BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

const URI: &str = "untitled:sample.fun";

fn start(program: &str) -> Child {
    Command::new(program).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// An editor with one document.
struct Client {
    server: Child,
    replies: BufReader<ChildStdout>,
    legend: Value,
    version: i32,
}

impl Client {
    fn new() -> Self {
        let mut server = start(env!("CARGO_BIN_EXE_lexgen-server"));
        let replies = BufReader::new(server.stdout.take().unwrap());
        let mut client = Self { server, replies, legend: Value::Null, version: 0 };
        let capabilities = client.request("initialize", json!({ "capabilities": {} }))["result"]["capabilities"].take();
        assert_eq!(capabilities["textDocumentSync"]["change"], 2);
        client.legend = capabilities["semanticTokensProvider"]["legend"]["tokenTypes"].clone();
        client.send(Notification::new("initialized".into(), json!({})));
        client
    }

    fn send(&mut self, message: impl Into<Message>) {
        message.into().write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn receive(&mut self) -> Value {
        json!(Message::read(&mut self.replies).unwrap().expect("a reply"))
    }

    fn request(&mut self, method: &str, params: Value) -> Value {
        self.send(Request::new(1.into(), method.into(), params));
        self.receive()
    }

    fn open(&mut self, text: &str) -> Vec<String> {
        let document = json!({ "uri": URI, "languageId": "fun", "version": self.version, "text": text });
        self.send(Notification::new("textDocument/didOpen".into(), json!({ "textDocument": document })));
        self.errors()
    }

    fn change(&mut self, changes: &[([u32; 4], &str)]) -> Vec<String> {
        self.version += 1;
        let changes = Value::from_iter(changes.iter().map(|&(at, text)| json!({ "range": range(at), "text": text })));
        let params = json!({ "textDocument": { "uri": URI, "version": self.version }, "contentChanges": changes });
        self.send(Notification::new("textDocument/didChange".into(), params));
        self.errors()
    }

    fn errors(&mut self) -> Vec<String> {
        let published = self.receive()["params"].take();
        assert_eq!((&published["uri"], &published["version"]), (&json!(URI), &json!(self.version)));
        let show = |error: &Value| {
            let (start, end) = (&error["range"]["start"], &error["range"]["end"]);
            let message = error["message"].as_str().unwrap();
            format!("{}:{}-{} {message}", start["line"], start["character"], end["character"])
        };
        published["diagnostics"].as_array().unwrap().iter().map(show).collect()
    }

    /// Each as `line:start-end type`.
    fn tokens(&mut self, within: Option<[u32; 4]>) -> Vec<String> {
        let method = format!("textDocument/semanticTokens/{}", within.map_or("full", |_| "range"));
        let mut reply = self.request(&method, json!({ "textDocument": { "uri": URI }, "range": within.map(range) }));
        let data: Vec<usize> = serde_json::from_value(reply["result"]["data"].take()).unwrap();
        let (mut line, mut start) = (0, 0);
        let show = |token: &[usize]| {
            (line, start) = (line + token[0], token[1] + if token[0] == 0 { start } else { 0 });
            format!("{line}:{start}-{} {}", start + token[2], self.legend[token[3]].as_str().unwrap())
        };
        data.chunks(5).map(show).collect()
    }

    fn quit(mut self) {
        assert_eq!(self.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
        self.send(Notification::new("exit".into(), Value::Null));
        assert!(self.server.wait().unwrap().success());
    }
}

fn range([line, character, end_line, end_character]: [u32; 4]) -> Value {
    json!({ "start": { "line": line, "character": character }, "end": { "line": end_line, "character": end_character } })
}

#[test]
fn the_server_follows_changes_in_utf16_and_crlf() {
    let mut client = Client::new();
    // `𝑥` is a letter of two UTF-16 units and four bytes.
    assert_eq!(client.open("# é😆\r\n𝑥 + 😆 1\r\nif"), ["1:5-7 no token begins with `😆`"]);
    let tokens = ["0:0-5 comment", "1:0-2 variable", "1:3-4 operator", "1:8-9 number", "2:0-2 keyword"];
    assert_eq!(client.tokens(None), tokens);
    assert_eq!(client.tokens(Some([1, 2, 2, 0])), tokens[2..4]);

    // The second change is in the text that the first one leaves.
    let errors = client.change(&[([1, 5, 1, 8], ""), ([1, 6, 1, 6], "0000000000000000000")]);
    assert_eq!(errors, ["1:5-25 this number does not fit in 64 bits"]);

    // A column past the end of a line lies before its CR. Without the line break the comment takes the next line.
    assert!(client.change(&[([0, 99, 1, 0], "")]).is_empty());
    assert_eq!(client.tokens(None), ["0:0-30 comment", "1:0-2 keyword"]);

    assert!(client.change(&[([0, 7, 0, 30], "\r\nfun"), ([7, 0, 7, 0], "fy")]).is_empty());
    assert_eq!(client.tokens(None), ["0:0-7 comment", "1:0-3 keyword", "2:0-4 variable"]);
    client.quit();
}

#[test]
fn a_change_far_into_a_long_file_moves_the_tokens_behind_it() {
    let mut client = Client::new();
    assert!(client.open(&format!("\u{FEFF}{}", "f(n) = 1;\r\n".repeat(2000))).is_empty());
    let errors = client.change(&[([1000, 0, 1000, 0], "?\r\n"), ([0, 2, 0, 2], "!")]);
    assert_eq!(errors, ["0:2-3 no token begins with `!`", "1000:0-1 no token begins with `?`"]);
    let last = ["2000:0-1 variable", "2000:2-3 variable", "2000:5-6 operator", "2000:7-8 number"];
    assert_eq!(client.tokens(Some([2000, 0, 2001, 0])), last);
    client.quit();
}

#[test]
fn the_server_says_what_is_wrong_with_a_message_and_goes_on() {
    let mut client = Client::new();
    let (method, params) = ("textDocument/semanticTokens/full", json!({ "textDocument": { "uri": URI } }));
    assert_eq!(client.request(method, params.clone())["error"]["message"], format!("the document `{URI}` is not open"));
    assert_eq!(client.request(method, json!({}))["error"]["code"], -32602);
    assert_eq!(client.request("textDocument/hover", params.clone())["error"]["code"], -32601);
    client.send(Notification::new("textDocument/didChange".into(), params.clone()));
    assert_eq!(client.receive()["method"], "window/logMessage");

    assert_eq!(client.open("?").len(), 1);
    client.send(Notification::new("textDocument/didClose".into(), params));
    assert_eq!(client.receive()["params"]["diagnostics"], json!([]));
    client.quit();
}

#[test]
fn the_socket_gives_the_tokens_of_the_whole_input() {
    let run = |input: &[u8]| {
        let mut program = start(env!("CARGO_BIN_EXE_socket"));
        program.stdin.take().unwrap().write_all(input).unwrap();
        let output = program.wait_with_output().unwrap();
        (output.status.success(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
    };
    let tokens = "1:1 Function\n1:10 Name(\"語é\")\n2:1 error \"?\"\n2:3 Number(1234567)\n";
    assert_eq!(run("function 語é\r\n? 1234567".as_bytes()), (true, tokens.into()));
    assert_eq!(run(b"if \xFF"), (false, "1:1 If\nerror: 1:4: invalid UTF-8 at byte 3\n".into()));
}
