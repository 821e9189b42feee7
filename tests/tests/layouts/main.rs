//! Layouts, against their papers, their logical tables and each other.

mod bigonha;
mod classes;
mod corpus;
mod dencker;
mod fields;
mod figure;
mod heuristics;
mod krivka;
mod law;
mod narrow;
mod random;
mod ranking;
mod selection;
mod small;
mod units;
mod widths;
