//! arex_fuzz.h for Rust: copy this file beside your own. That header and arex_reference.h explain
//! each field and call.
#![allow(dead_code)]

use std::ffi::{CStr, CString};
use std::marker::PhantomData;
use std::os::raw::{c_char, c_uint};

/// As k, no bound; as a price, forbidden; as an offset, none.
pub const NULL: i64 = -1;

pub const ICASE: c_uint = 1 << 0;
pub const BYTES: c_uint = 1 << 1;
pub const LITERAL: c_uint = 1 << 2;
pub const INFIX: c_uint = 1 << 3;
pub const NEWLINE: c_uint = 1 << 4;

/// A set of kinds holds `1 << kind` for each `EditKind`, and this bit for "with no edit".
pub const EXACT: c_uint = 1 << 5;

/// A slice as C lays it out: a pointer, then a count.
#[repr(C)]
pub struct Slice<'a, T>(*const T, usize, PhantomData<&'a T>);

impl<T> std::ops::Deref for Slice<'_, T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        if self.1 == 0 {
            return &[];
        }
        // It came from a Rust slice or from the library, and either outlives it.
        unsafe { std::slice::from_raw_parts(self.0, self.1) }
    }
}

impl<'a, T> From<&'a [T]> for Slice<'a, T> {
    fn from(items: &'a [T]) -> Self {
        Slice(items.as_ptr(), items.len(), PhantomData)
    }
}

#[repr(C)]
pub struct Rule<'a> {
    pub from: Slice<'a, u8>,
    pub to: Slice<'a, u8>,
    pub price: i64,
}

#[repr(C)]
pub struct Table<'a> {
    name: *const c_char,
    pub ins: i64,
    pub del: i64,
    pub sub: i64,
    pub swap: i64,
    pub rules: Slice<'a, Rule<'a>>,
}

impl Table<'_> {
    pub fn name(&self) -> Option<&[u8]> {
        (!self.name.is_null()).then(|| unsafe { CStr::from_ptr(self.name) }.to_bytes())
    }
}

#[repr(C)]
pub struct Options<'a> {
    size: usize,
    pub flags: c_uint,
    pub k: i64,
    pub costs: Table<'a>,
    pub tables: Slice<'a, Table<'a>>,
}

#[repr(C)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Policy {
    Posix,
    PreOrder,
    PostOrder,
}

#[repr(C)]
pub struct Case<'a> {
    op: *const c_char,
    pub pattern: Slice<'a, u8>,
    pub text: Slice<'a, u8>,
    pub options: &'a Options<'a>,
    pub policy: Policy,
}

impl Case<'_> {
    pub fn op(&self) -> &str {
        let name = unsafe { CStr::from_ptr(self.op) };
        name.to_str().expect("an op's name is ASCII")
    }
}

#[repr(C)]
pub enum Refusal {
    Syntax = 1,
    Limit,
    Unsupported,
    Request,
}

#[repr(C)]
pub enum EditKind {
    Ins,
    Del,
    Sub,
    Swap,
    Rule,
}

#[repr(C)]
pub struct Edit<'a> {
    pub kind: EditKind,
    pub from: Slice<'a, u8>,
    pub to: Slice<'a, u8>,
    pub start: i64,
    pub end: i64,
    pub cost: i64,
    pub depth: i64,
    pub at: i64,
    pub limit_offset: i64,
}

#[repr(C)]
pub struct Script<'a> {
    pub found: bool,
    pub start: i64,
    pub end: i64,
    pub cost: i64,
    pub word: Slice<'a, u8>,
    pub operator_cost: i64,
    pub edits: Slice<'a, Edit<'a>>,
}

#[repr(C)]
pub struct Answer([u8; 0]);

extern "C" {
    fn arex_fuzz_claim(answer: *mut Answer, ops: *const c_char, profiles: *const c_char) -> bool;
    fn arex_fuzz_add_match(answer: *mut Answer, start: i64, end: i64, cost: i64);
    fn arex_fuzz_add_kinds(answer: *mut Answer, end: i64, kinds: c_uint);
    fn arex_fuzz_set_script(answer: *mut Answer, script: *const Script);
    fn arex_fuzz_refuse(answer: *mut Answer, status: Refusal);
    fn arex_fuzz_decline(answer: *mut Answer);
}

// Only the library can make an Answer, so each of these calls is given a live one.
impl Answer {
    pub fn claim(&mut self, ops: &str, profiles: &str) -> bool {
        let [ops, profiles] = [ops, profiles].map(|names| CString::new(names).expect("no NUL"));
        unsafe { arex_fuzz_claim(self, ops.as_ptr(), profiles.as_ptr()) }
    }

    pub fn add_match(&mut self, start: i64, end: i64, cost: i64) {
        unsafe { arex_fuzz_add_match(self, start, end, cost) }
    }

    pub fn add_kinds(&mut self, end: i64, kinds: c_uint) {
        unsafe { arex_fuzz_add_kinds(self, end, kinds) }
    }

    pub fn set_script(&mut self, script: &Script) {
        unsafe { arex_fuzz_set_script(self, script) }
    }

    pub fn refuse(&mut self, status: Refusal) {
        unsafe { arex_fuzz_refuse(self, status) }
    }

    pub fn decline(&mut self) {
        unsafe { arex_fuzz_decline(self) }
    }
}
