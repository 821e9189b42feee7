//! A client of rust-analyzer, for one file of ASCII text.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use std::{env, fs, thread};

use serde_json::{Value, json};

use crate::scratch::{Scratch, target};

/// The first answer needs the macro to be built, and the standard library to be read.
const PATIENCE: Duration = Duration::from_secs(600);

pub struct Server {
    process: Child,
    messages: Receiver<Value>,
    pub uri: String,
    /// Counts both requests and versions of the text.
    count: u32,
    pub text: String,
}

impl Server {
    /// Starts the program that `RUST_ANALYZER` names on a new library, and waits until it is ready.
    pub fn start(name: &str) -> Self {
        let scratch = Scratch::with_features(name, &[]);
        let file = scratch.root.join("src/lib.rs");
        fs::write(&file, "").unwrap();
        let mut process =
            Command::new(env::var_os("RUST_ANALYZER").unwrap_or("rust-analyzer".into()))
                .env("CARGO_TARGET_DIR", target())
                .stdin(Stdio::piped())
                .stdout(Stdio::piped())
                .spawn()
                .expect("rust-analyzer starts");
        let (sender, messages) = mpsc::channel();
        let mut output = BufReader::new(process.stdout.take().unwrap());
        thread::spawn(move || while read(&mut output).is_some_and(|it| sender.send(it).is_ok()) {});

        let uri = format!("file://{}", file.display());
        let mut server = Self { process, messages, uri, count: 0, text: String::new() };
        let parameters = json!({
            "rootUri": format!("file://{}", scratch.root.parent().unwrap().display()),
            "capabilities": { "experimental": { "serverStatusNotification": true } },
            "initializationOptions": { "checkOnSave": false, "cachePriming": { "enable": false } },
        });
        server.request("initialize", parameters);
        server.send(json!({ "method": "initialized", "params": {} }));
        server.wait_for(|message| message["params"]["quiescent"] == true);
        let document = json!({ "uri": server.uri, "languageId": "rust", "version": 0, "text": "" });
        server.send(
            json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
        );
        server
    }

    pub fn set_text(&mut self, text: &str) {
        (self.text, self.count) = (text.into(), self.count + 1);
        let document = json!({ "uri": self.uri, "version": self.count });
        let parameters = json!({ "textDocument": document, "contentChanges": [{ "text": text }] });
        self.send(json!({ "method": "textDocument/didChange", "params": parameters }));
    }

    /// The result of a request about the text at a byte offset. It is null if the request fails.
    pub fn ask(&mut self, method: &str, offset: usize, mut parameters: Value) -> Value {
        let before = &self.text[..offset];
        let character = before.rsplit('\n').next().unwrap().len();
        parameters["position"] =
            json!({ "line": before.matches('\n').count(), "character": character });
        parameters["textDocument"] = json!({ "uri": self.uri });
        self.request(&format!("textDocument/{method}"), parameters)
    }

    /// The byte offset of a position in a result.
    pub fn offset(&self, position: &Value) -> usize {
        let [line, character] =
            ["line", "character"].map(|it| position[it].as_u64().unwrap() as usize);
        self.text.split_inclusive('\n').take(line).map(str::len).sum::<usize>() + character
    }

    fn request(&mut self, method: &str, parameters: Value) -> Value {
        // These two codes mean that the server was still busy with a change, and should be asked again.
        const OUTDATED: [i32; 2] = [-32801, -32802];
        for _ in 0..100 {
            self.count += 1;
            let id = self.count;
            self.send(json!({ "id": id, "method": method, "params": parameters }));
            let mut answer = self.wait_for(|it| it["id"] == id && it["method"].is_null());
            if !OUTDATED.iter().any(|&code| answer["error"]["code"] == code) {
                return answer["result"].take();
            }
            thread::sleep(Duration::from_millis(200));
        }
        panic!("rust-analyzer stays busy");
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        let body = message.to_string();
        let input = self.process.stdin.as_mut().unwrap();
        write!(input, "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }

    fn wait_for(&self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let message = self.messages.recv_timeout(PATIENCE).expect("rust-analyzer answers");
            if is_wanted(&message) {
                return message;
            }
        }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

fn read(output: &mut BufReader<impl Read>) -> Option<Value> {
    let header: Vec<_> =
        output.lines().map_while(Result::ok).take_while(|it| !it.is_empty()).collect();
    let length = header.iter().find_map(|line| line.strip_prefix("Content-Length: "))?;
    let mut body = vec![0; length.parse().ok()?];
    output.read_exact(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}
