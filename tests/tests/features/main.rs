//! The declarations and methods that a real language needs, each alone and all together.

#[macro_use]
mod support;

mod brackets;
mod cloning;
mod fallback;
mod generic;
mod labels;
mod linear;
mod locations;
mod nested;
mod prefix;
mod together;
mod trace;
mod yacc;
