package atomicfile

import (
	"os"
	"os/signal"
	"syscall"
	"time"
)

// guard holds back the signals that end a process until a temporary file is gone.
type guard struct {
	signals chan os.Signal
	temp    chan *os.File
	done    chan struct{}
}

func newGuard() *guard {
	g := &guard{make(chan os.Signal, 1), make(chan *os.File, 1), make(chan struct{})}
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT} {
		if !signal.Ignored(s) {
			signal.Notify(g.signals, s)
		}
	}
	go g.wait()
	return g
}

// watch names the file to remove.
func (g *guard) watch(temp *os.File) { g.temp <- temp }

// release lets signals through again. It does not return if one has come.
func (g *guard) release() {
	signal.Stop(g.signals)
	close(g.temp)
	close(g.signals)
	<-g.done
}

func (g *guard) wait() {
	s, ok := <-g.signals
	if !ok {
		close(g.done)
		return
	}
	if temp := <-g.temp; temp != nil {
		discard(temp)
	}
	// Dying of the signal itself tells a calling shell to stop its script too.
	signal.Reset(s)
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(s) == nil {
		time.Sleep(time.Second)
	}
	os.Exit(1)
}
