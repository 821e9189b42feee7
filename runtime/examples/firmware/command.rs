//! The commands of a small board. This file needs only `core`: no allocator, and no lexer
//! generator.

#[derive(Debug)]
pub enum Command {
    Led { index: u8, on: bool },
    Pwm { channel: u8, percent: u8 },
    Sleep { milliseconds: u32 },
    Send { address: u8, packet: Packet },
    Reset,
}

pub enum Word<'line> {
    Number(u32),
    Text(&'line str),
}

tightlr::grammar! {
    #[layout(small)]
    pub parser Console<'line>;
    type Error = &'static str;

    tokens Word<'line> {
        Number(u32),
        Led = "led" matches Word::Text("led"),
        On = "on" matches Word::Text("on"),
        Off = "off" matches Word::Text("off"),
        Pwm = "pwm" matches Word::Text("pwm"),
        Sleep = "sleep" matches Word::Text("sleep"),
        Seconds = "s" matches Word::Text("s"),
        Milliseconds = "ms" matches Word::Text("ms"),
        Send = "send" matches Word::Text("send"),
        Reset = "reset" matches Word::Text("reset"),
    }

    pub command: Command =
        | "led" index:byte on:switch => { Command::Led { index, on } }
        | "pwm" channel:byte percent:percent => { Command::Pwm { channel, percent } }
        | "sleep" milliseconds:duration => { Command::Sleep { milliseconds } }
        | "send" address:byte packet:packet => { Command::Send { address, packet } }
        | "reset" => { Command::Reset };

    switch: bool = "on" => { true } | "off" => { false };

    duration: u32 =
        | Number "ms"
        | n:Number "s" => { n.checked_mul(1000).ok_or("that is too long a time")? };

    // `byte+` would gather a `Vec`. A left-recursive rule folds the bytes as they come instead.
    packet: Packet =
        | byte:byte => { Packet::default().with(byte)? }
        | packet:packet byte:byte => { packet.with(byte)? };

    percent: u8 = n:Number => { if n <= 100 { n as u8 } else { Err("the most is 100 percent")? } };

    byte: u8 = n:Number => { u8::try_from(n).map_err(|_| "the most for a byte is 255")? };
}

/// The most symbols that ever wait, as in `"send" byte packet Number`.
pub const DEPTH: usize = 4;

/// An error's span counts words, since the tokens have no positions.
pub fn parse(line: &str) -> Result<Command, tightlr::Error<Console<'_>>> {
    Console::command().fixed::<DEPTH>().parse(line.split_ascii_whitespace().map(word))
}

fn word(text: &str) -> Word<'_> {
    let number = match text.strip_prefix("0x") {
        Some(digits) => u32::from_str_radix(digits, 16),
        None => text.parse(),
    };
    number.map_or(Word::Text(text), Word::Number)
}

#[derive(Debug, Default)]
pub struct Packet {
    bytes: [u8; 8],
    length: u8,
}

impl Packet {
    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..self.length.into()]
    }

    fn with(mut self, byte: u8) -> Result<Self, &'static str> {
        *self.bytes.get_mut(usize::from(self.length)).ok_or("a packet holds 8 bytes")? = byte;
        self.length += 1;
        Ok(self)
    }
}
