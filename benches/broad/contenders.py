"""Running one job in each system. Each returns its seconds and its answer, or None and the reason.

Reading and printing are not timed, except by msolve. Every system but msolve repeats a short job in one process.
Ours and FLINT's count with their fastest run. The others, whose clocks tick in milliseconds, count with their mean.
"""

import json
import multiprocessing
import os
import resource
import shutil
import signal
import subprocess
import tempfile
import time

# Milliseconds for which a job is repeated.
ENOUGH = 30
# The most repeats of a request, each of which is read and printed again.
MOST_REQUESTS = 200
# Seconds for starting, reading and printing.
GRACE = 2


def call(command, text, limit):
    """The output, or None past the limit, and the processor time."""
    used = lambda: sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    before, pipes = used(), dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    with subprocess.Popen(command, text=True, start_new_session=True, **pipes) as process:
        try:
            output = process.communicate(text, timeout=limit + GRACE)[0]
        except subprocess.TimeoutExpired:
            output = None
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
    return output, used() - before


def ours(binary, request, limit):
    def ask(count):
        command = [binary, "batch", "-", "--timeout", str(limit)]
        output, used = call(command, (json.dumps(request) + "\n") * count, limit)
        lines = (output or "").splitlines()
        return [json.loads(line) for line in lines if line.startswith("{")] or [{"error": "no reply"}], used

    (reply, *_), used = ask(1)
    if "error" in reply:
        return None, reply["error"][:60]
    # The command reports the clock, which also runs while other processes do.
    times = [reply["seconds"], used]
    if used < 1:
        count = min(ENOUGH / 1000 / max(reply["seconds"], 1e-6), MOST_REQUESTS, 1 / used)
        times += [again.get("seconds", limit) for again in ask(max(int(count), 4 if used < 0.2 else 1))[0]]
    return max(min(times), 1e-6), reply["result"]


def flint(work, limit):
    """The work is a function to time, and one that turns its value into nested lists."""

    def child(pipe):
        start, times = time.process_time(), []
        while not times or time.process_time() - start < ENOUGH / 1000:
            before = time.perf_counter()
            value = work[0]()
            times.append(time.perf_counter() - before)
        pipe.send((min(*times, (time.process_time() - start) / len(times)), str(work[1](value))))

    receiver, sender = multiprocessing.Pipe(False)
    process = multiprocessing.get_context("fork").Process(target=child, args=(sender,))
    process.start()
    sender.close()
    try:
        return receiver.recv() if receiver.poll(limit + GRACE) else (None, "")
    except EOFError:
        return None, "failed"
    finally:
        process.kill()
        process.join()


def scripted(command, script):
    """A peer whose work is its setup, the expression to time, and what to print of its value `R`."""

    def peer(work, limit):
        output = call(command, script(*work), limit)[0] if shutil.which(command[0]) else None
        if output is None:
            return None, ""
        before, *parts = output.split("@@")
        if len(parts) != 3 or "***" in output or "? error" in output:
            return None, " ".join(output.split())[:80]
        milliseconds, count = map(int, parts[0].split())
        return milliseconds / count / 1000, parts[1].replace("\\\n", "")

    return peer


def gp_script(setup, timed, shown):
    loop = f"T=getabstime();K=0;until(getabstime()-T>={ENOUGH},R={timed};K++);T=getabstime()-T"
    return f'default(nbthreads,1);[x,y,z,w,u,v,a];\n{setup};\n{loop};print("@@",T," ",K,"@@",{shown},"@@")\n'


def singular_script(setup, timed, shown):
    loop = f"int T=timer;int K=0;while(K==0||timer-T<{ENOUGH}){{R={timed};K++;}};T=timer-T"
    report = f'print("@@"+string(T)+" "+string(K)+"@@"+string({shown})+"@@")'
    return f'system("--ticks-per-sec",1000);\n{setup};short=0;\n{loop};{report};quit;\n'


def gap_script(setup, timed, shown):
    loop = f"T:=Runtime();;K:=0;;repeat R:={timed};K:=K+1;until Runtime()-T>={ENOUGH};T:=Runtime()-T;"
    return f'{setup};;\n{loop};Print("@@",T," ",K,"@@",{shown},"@@");\n'


def msolve(work, limit):
    """The work is a file's text and flags. Only the time counts: the other peers check the answer."""
    text, flags = work
    if not shutil.which("msolve"):
        return None, ""
    with tempfile.NamedTemporaryFile("w") as file:
        print(text, file=file, flush=True)
        output, used = call(["msolve", *flags.split(), "-f", file.name], "", limit)
    return (used, None) if output and "]" in output else (None, "")


PEERS = {
    "FLINT": flint,
    "PARI": scripted(["gp", "-q", "-f", "-s", "2G"], gp_script),
    "Singular": scripted(["Singular", "-q", "--no-warn"], singular_script),
    "GAP": scripted(["gap", "-q", "-A", "-b"], gap_script),
    "msolve": msolve,
}
