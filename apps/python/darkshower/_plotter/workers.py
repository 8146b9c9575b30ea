"""Shares work among processes. They only send what they make."""
import multiprocessing
from multiprocessing.connection import Connection, wait
from typing import Callable, Dict, Generator, Iterable, List, Sequence, Tuple, TypeVar

T = TypeVar("T")
R = TypeVar("R")


def work(make: Callable[[T], R], share: Iterable[T], sender: Connection, receivers: Iterable[Connection]) -> None:
    # With the parent as the only reader, sending fails once it is gone, however it ended.
    for receiver in receivers:
        receiver.close()
    try:
        for task in share:
            try:
                sender.send(make(task))
            except OSError as error:
                sender.send(error)
    except BrokenPipeError:
        pass


def as_made(make: Callable[[T], R], tasks: Sequence[T], processes: int) -> Generator[Tuple[T, R], None, None]:
    """Each task with what `make` returns for it, in any order. A worker's OSError is raised here."""
    if processes <= 1:
        yield from ((task, make(task)) for task in tasks)
        return
    # A fork needs neither tasks that can be pickled, nor a second import of matplotlib.
    context = multiprocessing.get_context("fork")
    owed: Dict[Connection, List[T]] = {}
    workers = []
    try:
        for first in range(min(processes, len(tasks))):
            receiver, sender = context.Pipe(duplex=False)
            owed[receiver] = list(tasks[first::processes])
            with sender:
                worker = context.Process(target=work, args=(make, owed[receiver], sender, list(owed)))
                worker.start()
            workers.append(worker)
        while any(owed.values()):
            ready = wait([receiver for receiver in owed if owed[receiver]])
            for receiver in (receiver for receiver in owed if receiver in ready):
                try:
                    made = receiver.recv()
                except (EOFError, OSError):
                    raise ChildProcessError("a process that draws figures ended early") from None
                if isinstance(made, OSError):
                    raise made
                yield owed[receiver].pop(0), made
    finally:
        for worker in workers:
            worker.kill()
            worker.join()
