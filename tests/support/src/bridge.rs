//! From a packer's [`Reader`] to the runtime's own reader, without the macro.
//!
//! The readers are the real structs over the real bytes. Only their constants are not folded, and
//! their type parameters are filled with boxes. A new reader takes one line in `readers!` below.

use tightlr::__private::layout::{
    self as runtime, Cells, Codes, Layout, Matrix, Reductions, TableAction,
};
use tightlr_tables::pack::{Part, Reader};

/// Runs `work` on the runtime's form of a layout's reader.
pub fn with_layout<T>(reader: &Reader, work: impl FnOnce(&AnyLayout) -> T) -> T {
    let image = reader.image();
    work(&AnyLayout::build(reader, &mut Image { bytes: &image, next: 0 }))
}

/// The runtime's form of a layout's reader, over bytes that are never freed.
pub fn leaked_layout(reader: &Reader) -> AnyLayout<'static> {
    AnyLayout::build(reader, &mut Image { bytes: reader.image().leak(), next: 0 })
}

/// Runs `work` on the runtime's form of a sparse matrix's reader.
pub fn with_matrix<T>(reader: &Reader, work: impl FnOnce(&AnyMatrix) -> T) -> T {
    let image = reader.image();
    work(&AnyMatrix::build(reader, &mut Image { bytes: &image, next: 0 }))
}

/// The static table, and where its next vector starts.
struct Image<'t> {
    bytes: &'t [u8],
    next: usize,
}

/// The type of a field.
trait Field<'t> {
    fn load(part: &Part, image: &mut Image<'t>) -> Self;
}

/// The type of a reader.
trait Build<'t> {
    fn build(reader: &Reader, image: &mut Image<'t>) -> Self;
}

impl<'t> Field<'t> for usize {
    fn load(part: &Part, _: &mut Image<'t>) -> Self {
        let Part::Number(number) = part else { panic!("a number is needed") };
        *number
    }
}

impl<'t> Field<'t> for Cells<'t> {
    fn load(part: &Part, image: &mut Image<'t>) -> Self {
        let Part::Cells(cells) = part else { panic!("cells are needed") };
        let start = image.next;
        image.next += cells.bytes();
        Cells::new(image.bytes, start, cells.values.len(), cells.bits as usize)
    }
}

impl<'t, T: Build<'t>> Field<'t> for T {
    fn load(part: &Part, image: &mut Image<'t>) -> Self {
        let Part::Reader(reader) = part else { panic!("a reader is needed") };
        T::build(reader, image)
    }
}

/// Lists readers with their fields: first the plain parts, then those of each trait.
macro_rules! readers {
    (@struct $name:ident [$($argument:tt)*] $($field:ident)*) => {
        impl<'t> Build<'t> for runtime::$name<$($argument)*> {
            #[allow(unused_variables, clippy::never_loop, reason = "a reader may have no field")]
            fn build(reader: &Reader, image: &mut Image<'t>) -> Self {
                assert_eq!(reader.name, stringify!($name));
                $(let mut $field = None;)*
                for (name, part) in &reader.fields {
                    match *name {
                        $(stringify!($field) => $field = Some(Field::load(part, image)),)*
                        _ => panic!("{} has no field {name}", reader.name),
                    }
                }
                Self { $($field: $field.expect(stringify!($field)),)* }
            }
        }
    };
    (
        parts { $($part:ident $arguments:tt { $($of_part:ident)* })* }
        $($any:ident: $trait:ident { $($name:ident $generics:tt { $($field:ident)* })* })*
    ) => {
        $(readers!(@struct $part $arguments $($of_part)*);)*
        $(
            $(readers!(@struct $name $generics $($field)*);)*

            /// Whichever reader of its trait a packer chose.
            pub struct $any<'t>(Box<dyn $trait + 't>);

            impl<'t> Build<'t> for $any<'t> {
                fn build(reader: &Reader, image: &mut Image<'t>) -> Self {
                    Self(match reader.name {
                        $(stringify!($name) => Box::new(<readers!(@type $name $generics)>::build(reader, image)),)*
                        other => panic!("{other} is not listed under {}", stringify!($any)),
                    })
                }
            }
        )*
    };
    (@type $name:ident [$($argument:tt)*]) => { runtime::$name<$($argument)*> };
}

readers! {
    parts {
        Bands['t] { states first_forced_code first_forced first_fused_code first_fused reductions }
        Reductions['t] { lens rules }
        ForcedStates['t] { deciding forced }
        Gotos['t] { usual first_rule rules first_state bases columns targets }
    }
    AnyCodes: Codes {
        PlainCodes[] {}
        ReducedCodes['t] { terminals rules pointers lists }
    }
    AnyMatrix: Matrix {
        Coloring['t] { row_map column_map width values }
        Dense['t] { width values }
        Differences['t] {
            offsets origin owners values first_heir parents first_template generations
        }
        Displacement['t] { pointers values }
        LineElimination['t] { row_scans column_scans rows columns stride values }
        PairLists['t] { pointers any columns values }
        RowColumn['t] { pointers columns values }
        Sigmap['t, AnyMatrix<'t>] { row_map column_map width bits matrix }
        SignificantDistance['t] { permutation firsts ends pointers values }
        SuppressedZero['t] { pointers entries largest }
        Transposed[AnyMatrix<'t>] { matrix }
        Usual['t, AnyMatrix<'t>] { values first_column exceptions }
    }
    AnyLayout: BoxedLayout {
        ListVector['t] { vector error first_rule reductions }
        Matrices['t, AnyMatrix<'t>, AnyMatrix<'t>, AnyCodes<'t>] {
            actions gotos first_reduce error codes first_default defaults states reductions
        }
        TerminalClasses['t, AnyLayout<'t>] {
            columns members state_bits first_shared shared depths productions layout
        }
        Vector['t] {
            bases cells labels first_shifted shifted specials first_default defaults gotos states
            reductions
        }
    }
}

impl Codes for AnyCodes<'_> {
    fn shift(&self, code: usize, terminal: usize) -> usize {
        self.0.shift(code, terminal)
    }

    fn reduction(&self, code: usize, state: usize) -> usize {
        self.0.reduction(code, state)
    }

    fn goto(&self, code: usize, rule: usize) -> usize {
        self.0.goto(code, rule)
    }
}

impl Matrix for AnyMatrix<'_> {
    fn get(&self, row: usize, column: usize) -> usize {
        self.0.get(row, column)
    }
}

/// [`Layout`], in a form that can be boxed.
trait BoxedLayout {
    fn forced(&self, state: usize) -> Option<usize>;
    fn action(&self, state: usize, terminal: usize) -> TableAction;
    fn goto(&self, state: usize, rule: usize) -> usize;
    fn reductions(&self) -> &Reductions<'_>;
    fn production(&self, reduction: usize, popped: &dyn Fn(usize) -> usize) -> usize;
}

impl<L: Layout> BoxedLayout for L {
    fn forced(&self, state: usize) -> Option<usize> {
        Layout::forced(self, state)
    }

    fn action(&self, state: usize, terminal: usize) -> TableAction {
        Layout::action(self, state, terminal)
    }

    fn goto(&self, state: usize, rule: usize) -> usize {
        Layout::goto(self, state, rule)
    }

    fn reductions(&self) -> &Reductions<'_> {
        Layout::reductions(self)
    }

    fn production(&self, reduction: usize, popped: &dyn Fn(usize) -> usize) -> usize {
        Layout::production(self, reduction, popped)
    }
}

impl Layout for AnyLayout<'_> {
    fn forced(&self, state: usize) -> Option<usize> {
        self.0.forced(state)
    }

    fn action(&self, state: usize, terminal: usize) -> TableAction {
        self.0.action(state, terminal)
    }

    fn goto(&self, state: usize, rule: usize) -> usize {
        self.0.goto(state, rule)
    }

    fn reductions(&self) -> &Reductions<'_> {
        self.0.reductions()
    }

    fn production(&self, reduction: usize, popped: impl Fn(usize) -> usize) -> usize {
        self.0.production(reduction, &popped)
    }
}
