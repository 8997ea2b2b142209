/* Ways of misbehaving that a shell script cannot manage. Usage: misbehave MODE [NUMBER] */
#define _GNU_SOURCE
#include <fcntl.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static double cpu_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return now.tv_sec + now.tv_nsec / 1e9;
}

static void burn(double seconds) {
  while (cpu_seconds() < seconds)
    for (volatile int step = 0; step < 10000; step++);
}

static void *spin(void *unused) {
  for (volatile int step = 0;; step++);
  return unused;
}

static void *fill(void *mebibytes) {
  for (long count = 0; count < (long)mebibytes; count++) {
    volatile char *block = malloc(1 << 20);
    for (int at = 0; at < 1 << 20; at += 4096) block[at] = 1;
  }
  return NULL;
}

static void *hog(void *mebibytes) {
  usleep(100000);
  fill(mebibytes);
  sleep(60);
  return NULL;
}

static void report_and_exit(int signal_number) {
  printf("%f\n", cpu_seconds());
  exit(signal_number);
}

int main(int argc, char **argv) {
  const char *mode = argv[1];
  long number = argc > 2 ? atol(argv[2]) : 0;
  pthread_t thread;
  if (!strcmp(mode, "threads")) {
    if (number == 1) signal(SIGTERM, report_and_exit);
    for (int count = 1; count < number; count++) pthread_create(&thread, NULL, spin, NULL);
    spin(NULL);
  } else if (!strcmp(mode, "short-children") || !strcmp(mode, "unreaped-children")) {
    if (mode[0] == 'u') signal(SIGCHLD, SIG_IGN);
    for (;;) {
      if (!fork()) burn(number / 1000.0), _exit(0);
      wait(NULL);
    }
  } else if (!strcmp(mode, "fork-burst")) {
    int started = 0;
    for (int count = 0; count < number; count++) {
      pid_t child = fork();
      if (!child) sleep(60), _exit(0);
      started += child > 0;
    }
    printf("%d\n", started);
  } else if (!strcmp(mode, "hog")) {
    hog((void *)number);
  } else if (!strcmp(mode, "hog-in-thread")) {
    pthread_create(&thread, NULL, hog, (void *)number);
    pthread_exit(NULL);
  } else if (!strcmp(mode, "share")) {
    fill((void *)number);
    for (int count = 0; count < 5; count++)
      if (!fork()) usleep(400000), _exit(0);
    while (wait(NULL) > 0);
  } else if (!strcmp(mode, "spawn")) {
    /* The child shares this memory for as long as it waits at the FIFO "gate". */
    posix_spawn_file_actions_t actions;
    fill((void *)number);
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, 0, "gate", O_RDONLY, 0);
    puts("filled"), fflush(stdout);
    return posix_spawn(NULL, "/bin/true", &actions, NULL, argv, NULL);
  } else if (!strcmp(mode, "system")) {
    fill((void *)number);
    for (int count = 0; count < 500; count++)
      if (system("true")) return 1;
  } else if (!strcmp(mode, "shared-mapping")) {
    /* Children fill parts of a far larger mapping, one after another, and leave. */
    char *shared = mmap(NULL, 1L << 30, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    for (long part = 0; part < number / 10; part++) {
      if (!fork()) memset(shared + (part * 10 << 20), 1, 10 << 20), _exit(0);
      wait(NULL);
    }
    usleep(atol(argv[3]) * 1000);
  } else if (!strcmp(mode, "terminal")) {
    int master = posix_openpt(O_RDWR);
    return unlockpt(master) || !isatty(open(ptsname(master), O_RDWR));
  } else if (!strcmp(mode, "limit-supervisor")) {
    return prlimit(1, RLIMIT_CPU, &(struct rlimit){0, 0}, NULL) != 0;
  } else if (!strcmp(mode, "affinity")) {
    cpu_set_t cpus;
    memset(&cpus, 0xff, sizeof cpus);
    sched_setaffinity(0, sizeof cpus, &cpus);
    sched_getaffinity(0, sizeof cpus, &cpus);
    printf("%d\n", CPU_COUNT(&cpus));
  } else if (!strcmp(mode, "family")) {
    /* Children and orphans burn CPU, and each process prints what it used. */
    int done[2];
    char end;
    if (pipe(done)) return 1;
    for (int count = 0; count < number; count++) {
      if (fork()) continue;
      if (count % 2 == 0 || !fork()) burn(0.1);
      report_and_exit(0);
    }
    close(done[1]);
    while (read(done[0], &end, 1) > 0);
    while (wait(NULL) > 0);
    report_and_exit(0);
  }
  return 0;
}
