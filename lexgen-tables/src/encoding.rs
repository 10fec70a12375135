//! Tables as one string of bytes: the fields in order, numbers in little-endian, and each list behind its length.

/// Lists start at multiples of this, so that no cell straddles two cache lines.
const LIST_ALIGNMENT: usize = 16;

/// What can be written.
pub trait Encode {
    fn encode(&self, writer: &mut Writer);
}

/// A value of a fixed size, which a list can hold.
pub trait Record: Encode + Copy {
    const SIZE: usize;

    /// `bytes` has at least [`SIZE`](Self::SIZE) of them.
    fn decode(bytes: &[u8]) -> Self;
}

pub struct Writer<'w> {
    sink: &'w mut dyn FnMut(&[u8]),
    offset: usize,
}

impl<'w> Writer<'w> {
    pub fn new(sink: &'w mut dyn FnMut(&[u8])) -> Self {
        Self { sink, offset: 0 }
    }

    fn put(&mut self, bytes: &[u8]) {
        (self.sink)(bytes);
        self.offset += bytes.len();
    }

    pub fn list(&mut self, bytes: &[u8]) {
        u32::try_from(bytes.len()).expect("the limits on states keep a table under 4 GB").encode(self);
        self.put(&[0; LIST_ALIGNMENT][..padding(self.offset)]);
        self.put(bytes);
    }
}

pub struct Reader<'t> {
    rest: &'t [u8],
    offset: usize,
}

impl<'t> Reader<'t> {
    pub const fn new(bytes: &'t [u8]) -> Self {
        Self { rest: bytes, offset: 0 }
    }

    const fn take(&mut self, length: usize) -> &'t [u8] {
        let (taken, rest) = self.rest.split_at(length);
        (self.rest, self.offset) = (rest, self.offset + length);
        taken
    }

    pub const fn array<const N: usize>(&mut self) -> [u8; N] {
        *self.take(N).first_chunk().expect("`take` gives as many bytes as asked for")
    }

    pub const fn list(&mut self) -> &'t [u8] {
        let length = u32::from_le_bytes(self.array());
        self.take(padding(self.offset));
        self.take(length as usize)
    }
}

const fn padding(offset: usize) -> usize {
    offset.next_multiple_of(LIST_ALIGNMENT) - offset
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl Encode for $integer {
            fn encode(&self, writer: &mut Writer) {
                writer.put(&self.to_le_bytes());
            }
        }

        impl Record for $integer {
            const SIZE: usize = size_of::<Self>();

            #[inline(always)]
            fn decode(bytes: &[u8]) -> Self {
                bytes.first_chunk().map_or(0, |&bytes| Self::from_le_bytes(bytes))
            }
        }
    )*};
}

integers!(u8, u16, u32, u64, u128);

impl Encode for bool {
    fn encode(&self, writer: &mut Writer) {
        u8::from(*self).encode(writer);
    }
}

impl Record for bool {
    const SIZE: usize = 1;

    #[inline(always)]
    fn decode(bytes: &[u8]) -> Self {
        u8::decode(bytes) != 0
    }
}

/// Decodes the first record of `bytes`, and drops it from them.
#[inline(always)]
pub(crate) fn take<T: Record>(bytes: &mut &[u8]) -> T {
    let record = T::decode(bytes);
    *bytes = if T::SIZE <= bytes.len() { &bytes[T::SIZE..] } else { &[] };
    record
}

/// Reads a field. A `const fn` cannot call a trait, so this goes by the name of the type.
macro_rules! read_field {
    ($reader:ident, B) => {
        $reader.list()
    };
    ($reader:ident, bool) => {
        u8::from_le_bytes($reader.array()) != 0
    };
    ($reader:ident, u8) => {
        u8::from_le_bytes($reader.array())
    };
    ($reader:ident, u16) => {
        u16::from_le_bytes($reader.array())
    };
    ($reader:ident, u32) => {
        u32::from_le_bytes($reader.array())
    };
    ($reader:ident, u64) => {
        u64::from_le_bytes($reader.array())
    };
    ($reader:ident, u128) => {
        u128::from_le_bytes($reader.array())
    };
    ($reader:ident, $other:ident) => {
        $other::read($reader)
    };
}

macro_rules! write_field {
    ($writer:ident, $value:expr, B) => {
        $writer.list($value.as_ref())
    };
    ($writer:ident, $value:expr, $other:ident) => {
        $crate::Encode::encode(&$value, $writer)
    };
}

/// Declares a struct whose lists are `B`s, with its writer and its reader. Most programs read only at compile time, and
/// `inline` spares their builds the code.
macro_rules! table {
    ($(#[$meta:meta])* pub struct $name:ident<B> {
        $($(#[$field_meta:meta])* pub $field:ident: $kind:ident $(<$($argument:ident),*>)?,)*
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Default)]
        pub struct $name<B> {
            $($(#[$field_meta])* pub $field: $kind $(<$($argument),*>)?,)*
        }

        impl<B: AsRef<[u8]>> $crate::Encode for $name<B> {
            fn encode(&self, writer: &mut $crate::Writer) {
                $(write_field!(writer, self.$field, $kind);)*
            }
        }

        impl<'t> $name<&'t [u8]> {
            #[inline]
            pub const fn read(reader: &mut $crate::Reader<'t>) -> Self {
                Self { $($field: read_field!(reader, $kind),)* }
            }
        }
    };
}

/// Declares a [`Record`] of numbers, flags and other records.
macro_rules! record {
    ($(#[$meta:meta])* pub struct $name:ident { $($(#[$field_meta:meta])* pub $field:ident: $kind:ident,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub struct $name {
            $($(#[$field_meta])* pub $field: $kind,)*
        }

        impl $crate::Encode for $name {
            #[inline]
            fn encode(&self, writer: &mut $crate::Writer) {
                $(self.$field.encode(writer);)*
            }
        }

        impl $crate::Record for $name {
            const SIZE: usize = 0 $(+ <$kind as $crate::Record>::SIZE)*;

            #[inline(always)]
            fn decode(bytes: &[u8]) -> Self {
                let mut rest = bytes;
                Self { $($field: $crate::encoding::take::<$kind>(&mut rest),)* }
            }
        }

        impl $name {
            #[inline]
            pub const fn read(reader: &mut $crate::Reader) -> Self {
                Self { $($field: read_field!(reader, $kind),)* }
            }
        }
    };
}
