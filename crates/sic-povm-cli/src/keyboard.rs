//! Telling Ctrl-C at a terminal from a SIGINT that a program sent.

pub(crate) use system::Keyboard;

#[cfg(unix)]
mod system {
    use std::io::IsTerminal;

    use signal_hook::consts::SIGINT;
    use signal_hook::iterator::SignalsInfo;
    use signal_hook::iterator::exfiltrator::WithRawSiginfo;

    /// On Linux, the `si_code` of a signal that the kernel sent, as it does for a terminal. See
    /// sigaction(2).
    const SI_KERNEL: i32 = 0x80;

    pub(crate) struct Keyboard {
        signals: Option<SignalsInfo<WithRawSiginfo>>,
        interrupts: usize,
    }

    impl Keyboard {
        pub(crate) fn listen() -> Self {
            Self {
                signals: SignalsInfo::new([SIGINT]).ok(),
                interrupts: 0,
            }
        }

        /// How often Ctrl-C has been pressed.
        pub(crate) fn interrupts(&mut self) -> usize {
            if let Some(signals) = &mut self.signals {
                for signal in signals.pending() {
                    if is_from_terminal(signal.si_code) {
                        self.interrupts += 1;
                    }
                }
            }
            self.interrupts
        }
    }

    fn is_from_terminal(code: i32) -> bool {
        if cfg!(any(target_os = "linux", target_os = "android")) {
            code == SI_KERNEL
        } else {
            // Other systems do not all fill in the code, so there it is enough that a terminal is
            // in use.
            std::io::stdin().is_terminal() || std::io::stderr().is_terminal()
        }
    }
}

#[cfg(not(unix))]
mod system {
    /// Here no shell asks how a command ended, so nothing is counted.
    pub(crate) struct Keyboard;

    impl Keyboard {
        pub(crate) fn listen() -> Self {
            Self
        }

        pub(crate) fn interrupts(&mut self) -> usize {
            0
        }
    }
}
