//! The time and memory that a program takes.

use std::process::{Command, Stdio};

#[derive(Clone, Copy, Default)]
pub struct Cost {
    pub seconds: f64,
    #[allow(dead_code)] // Not every benchmark reports it.
    pub megabytes: f64,
}

/// The standard library does not tell what a child process used.
#[allow(unsafe_code, clippy::zombie_processes)]
pub fn run(command: &mut Command) -> Cost {
    let child = command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    let (mut status, mut usage) = (-1, unsafe { std::mem::zeroed::<libc::rusage>() });
    unsafe { libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut usage) };
    assert_eq!(status, 0, "{command:?} failed");
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    Cost {
        seconds: seconds(usage.ru_utime) + seconds(usage.ru_stime),
        megabytes: usage.ru_maxrss as f64 / 1024.0,
    }
}
