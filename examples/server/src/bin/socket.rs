//! Lexes from a tokio connection through a `Feed`.
//!
//! It listens on a free port of the loopback interface, sends its standard input there a few bytes at a time, and
//! prints each token as soon as the bytes that have arrived decide it.

#[path = "../../../parsers/src/token.rs"]
mod token;

use std::error::Error;
use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, SocketAddr};
use std::process::ExitCode;

use lexgen::Feed;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};

use token::Token;

async fn print_tokens(mut connection: TcpStream) -> Result<(), Box<dyn Error>> {
    // The limit bounds the memory that a peer can make us hold.
    let (mut feed, mut piece) = (Feed::<Token>::new().token_limit(1 << 16), [0; 4096]);
    loop {
        let count = connection.read(&mut piece).await?;
        match count {
            0 => feed.finish(),
            _ => feed.push(&piece[..count]),
        }
        while let Some(printed) = feed.next_with(|token, mut lexeme| match token {
            Ok(token) => writeln!(io::stdout(), "{} {token:?}", lexeme.position()),
            Err(()) => writeln!(io::stdout(), "{} error {:?}", lexeme.position(), lexeme.slice()),
        }) {
            printed??;
        }
        if count == 0 {
            return Ok(());
        }
    }
}

async fn send(address: SocketAddr, text: Vec<u8>) -> io::Result<()> {
    let mut connection = TcpStream::connect(address).await?;
    connection.set_nodelay(true)?;
    for piece in text.chunks(5) {
        connection.write_all(piece).await?;
        tokio::task::yield_now().await;
    }
    Ok(())
}

fn run() -> Result<(), Box<dyn Error>> {
    let mut text = Vec::new();
    io::stdin().read_to_end(&mut text)?;
    tokio::runtime::Builder::new_current_thread().enable_io().build()?.block_on(async {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await?;
        let sender = tokio::spawn(send(listener.local_addr()?, text));
        print_tokens(listener.accept().await?.0).await?;
        Ok(sender.await??)
    })
}

fn main() -> ExitCode {
    run().inspect_err(|error| eprintln!("error: {error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
