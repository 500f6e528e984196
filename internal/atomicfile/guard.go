package atomicfile

import (
	"os"
	"os/signal"
	"syscall"
	"time"
)

// createGuarded is createBeside, but a signal that ends the process first removes the file.
// That holds until release, which does not return if a signal has come.
func createGuarded(target string) (_ *os.File, release func(), _ error) {
	signals, done := make(chan os.Signal, 1), make(chan struct{})
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT} {
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
	temp, err := createBeside(target)
	go func() {
		defer close(done)
		if s, ok := <-signals; ok {
			discard(temp)
			die(s)
		}
	}()
	return temp, func() {
		signal.Stop(signals)
		close(signals)
		<-done
	}, err
}

// die ends the process by a signal, which tells a calling shell to stop its script too.
func die(s os.Signal) {
	signal.Reset(s)
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(s) == nil {
		time.Sleep(time.Second)
	}
	os.Exit(1)
}
