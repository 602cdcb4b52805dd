//! The `dragnet` command.

fn main() -> std::process::ExitCode {
    dragnet::command_line()
}

/// Asks Linux to back large arrays with huge pages. On a large input, faulting in small pages one
/// by one takes a third of the whole run.
#[cfg(target_os = "linux")]
#[allow(unsafe_code, reason = "an allocator cannot be written without it")]
mod huge_pages {
    use std::alloc::{GlobalAlloc, Layout, System};

    use rustix::mm::{Advice, madvise};

    const HUGE_PAGE: usize = 2 << 20;

    /// Asking the system for its page size takes `prctl` or `/proc`, which judges' sandboxes forbid.
    /// Where pages are larger, an address rounded to this may be refused, which costs only speed.
    const SMALLEST_PAGE: usize = 4096;

    struct Advising;

    #[global_allocator]
    static ALLOCATOR: Advising = Advising;

    /// Gives the block back, whether or not the advice is taken.
    fn advised(block: *mut u8, size: usize) -> *mut u8 {
        if size >= HUGE_PAGE && !block.is_null() {
            let offset = block.addr() % SMALLEST_PAGE;
            let first_page = block.wrapping_sub(offset).cast();
            // SAFETY: these pages hold the block, so they are mapped, and the advice changes no byte.
            let _ = unsafe { madvise(first_page, offset + size, Advice::LinuxHugepage) };
        }
        block
    }

    // SAFETY: each call goes to the system's allocator unchanged, and so does its result.
    unsafe impl GlobalAlloc for Advising {
        unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
            advised(unsafe { System.alloc(layout) }, layout.size())
        }

        unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
            advised(unsafe { System.alloc_zeroed(layout) }, layout.size())
        }

        unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
            advised(unsafe { System.realloc(block, layout, size) }, size)
        }

        unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
            unsafe { System.dealloc(block, layout) }
        }
    }
}
