package scan

import (
	"errors"
	"io"
	"sync"
	"sync/atomic"
	"time"
)

// ErrDone ends the search of a file early, and is no failure.
var ErrDone = errors.New("done with this file")

const (
	// BlockSize is how much text a thread takes at a time: little enough to
	// still be in its L2 cache after the read, and a multiple of the 96 KiB that
	// GNU grep tests for binary data at a time.
	BlockSize = 192 << 10

	// spareBlocks, besides two for each thread, may be done before an earlier
	// one is. That rides out a thread that the system sets aside for a moment.
	spareBlocks = 32

	// maxBlockOut bounds the results that a block holds back. It is enough to
	// print every line of a block with a file name and a number.
	maxBlockOut = 1 << 20
)

// A Block is the part of a file that one thread searches at a time. It and its
// buffers are reused once its results are written.
type Block struct {
	// Out collects the block's results. Append to it, and call Spill between records.
	Out []byte

	each    *each
	spilled bool
	last    bool // set by a Cut that knows of no more
	number  int64
	buf     *[]byte
	then    func() error
	err     error  // what its work returned
	step    func() // has it completed; made once
	lines   Lines
}

// Full reports whether Out holds as much as a block should.
func (b *Block) Full() bool { return len(b.Out) >= maxBlockOut }

// Spill keeps Out small: once it is full, Spill waits for the earlier blocks and writes it.
func (b *Block) Spill() error {
	if !b.Full() {
		return nil
	}
	b.spilled = true
	return b.Flush()
}

// Flush waits for the earlier blocks and writes Out.
func (b *Block) Flush() error {
	if !b.each.order.await(b.number) {
		return ErrDone
	}
	_, err := b.each.file.Write(b.Out)
	b.Out = b.Out[:0]
	return err
}

// Then has step run when the block's work and all earlier steps are done, so
// steps may share state without a lock. A step may still use the block and,
// unless the work has dropped it, its text.
// A second step follows the first, unless that fails.
func (b *Block) Then(step func() error) {
	first := b.then
	if b.then = step; first != nil {
		b.then = func() error {
			if err := first(); err != nil {
				return err
			}
			return step()
		}
	}
}

// A Cut takes the next block from a file and returns the work to be done on it,
// or io.EOF. It is called by one thread at a time, while works run in parallel.
type Cut func(*Block) (work func() error, err error)

// Each searches the file block by block, on as many threads as are idle. It
// returns the first error in the order of the file, and drops later results.
func (f *File) Each(cut Cut) error {
	e := &f.each
	*e = each{file: f, cut: cut, order: order{window: spareBlocks + 2*f.run.Threads}}
	if f.size() > BlockSize {
		stockBuffers()
	}
	if f.live {
		// A thread may be stuck in a read when the search ends. Don't wait for it.
		e.ended = make(chan struct{})
		f.threads.Go(func() { e.work(false) })
		<-e.ended
	} else {
		e.work(false)
		f.threads.Wait()
	}
	if errors.Is(e.err, ErrDone) {
		return nil
	}
	return e.err
}

// each is the state of one call of Each.
type each struct {
	file  *File
	order order
	ended chan struct{} // if not nil, closed after the last step
	err   error
	pace  pace // of a live file

	spinning atomic.Bool // whether a thread keeps trying for mu

	mu   sync.Mutex // guards the rest
	cut  Cut        // nil after the last block
	next int64
}

// work searches blocks until there are no more, or a helper is no longer needed.
func (e *each) work(helper bool) {
	for (!helper || e.wantsHelp()) && e.order.admit() {
		b, work := e.take()
		if b == nil {
			return
		}
		start := e.now()
		b.err = work()
		e.pace.add(e.now().Sub(start))
		if b.then == nil {
			b.DropText()
		}
		e.order.finish(b.number, b.step)
	}
}

// take cuts the next block. The one after the last has work that fails with the reason.
func (e *each) take() (*Block, func() error) {
	e.lock()
	defer e.mu.Unlock()
	if e.cut == nil {
		return nil, nil
	}
	b := getBlock()
	b.each, b.number = e, e.next
	e.next++
	start := e.now()
	work, err := e.cut(b)
	e.pace.add(start.Sub(e.now()))
	if errors.Is(err, io.EOF) || e.file.run.order.stopped.Load() {
		err = ErrDone
	}
	if err != nil {
		e.cut = nil
		return b, func() error { return err }
	}
	if b.last {
		e.cut = nil
	} else if (b.number > 0 || e.file.size() > BlockSize) && e.wantsHelp() {
		e.recruit()
	}
	return b, work
}

// maxSpin is about twice as long as it takes to read a block from memory and cut it.
const maxSpin = 200 * time.Microsecond

// lock takes e.mu. Waking a thread takes as long as cutting a plain file's block,
// so the next in line keeps trying for a while.
func (e *each) lock() {
	locked := e.mu.TryLock()
	if !locked && !e.file.live && !e.file.recoded.Load() && e.spinning.CompareAndSwap(false, true) {
		for start := time.Now(); !locked && time.Since(start) < maxSpin; {
			locked = e.mu.TryLock()
		}
		e.spinning.Store(false)
	}
	if !locked {
		e.mu.Lock()
	}
}

// now returns the time if the file is live, as no other's pace matters.
func (e *each) now() (t time.Time) {
	if e.file.live {
		t = time.Now()
	}
	return t
}

// wantsHelp reports whether another thread would make the search faster. On a
// pipe, one thread searches while the writer refills it, so another only gets in
// the writer's way, unless searching takes longer than reading. That does not
// hold where reading also decompresses or decodes.
func (e *each) wantsHelp() bool { return !e.file.live || e.pace.behind() || e.file.recoded.Load() }

// recruit puts an idle thread to work. Only the file whose turn it is gets
// one, since that file never waits for another.
func (e *each) recruit() {
	r := e.file.run
	if r.idle.Load() <= 0 || !r.order.reached(e.file.number) {
		return
	}
	r.idle.Add(-1)
	e.file.threads.Go(func() {
		defer r.idle.Add(1)
		e.work(true)
	})
}

// complete runs in b's turn.
func (e *each) complete(b *Block) {
	err := b.err
	if b.then != nil && err == nil {
		err = b.then()
	}
	if len(b.Out) > 0 {
		if werr := b.Flush(); werr != nil {
			err = werr
		}
	}
	if b.last && err == nil {
		err = ErrDone
	}
	putBlock(b)
	if err != nil {
		e.err = err
		e.order.stop()
		if e.ended != nil {
			close(e.ended)
		}
	}
}

var blocks sync.Pool

func getBlock() *Block {
	if b, ok := blocks.Get().(*Block); ok {
		return b
	}
	b := new(Block)
	b.step = func() { b.each.complete(b) }
	return b
}

func putBlock(b *Block) {
	b.DropText()
	*b = Block{Out: b.Out[:0], step: b.step}
	blocks.Put(b)
}
