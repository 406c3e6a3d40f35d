// Whether the program has caught up with its samples: Linux lists each thread's state.
#pragma once
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <dirent.h>
#include <set>
#include <unistd.h>

// True if no thread can run but the caller, those that wait in the device, and the JVM's compilers.
inline bool othersAreIdle(const std::multiset<pid_t>& waiting) {
    bool idle = true;
    DIR* threads = opendir("/proc/self/task");
    for (dirent* entry; idle && (entry = readdir(threads));) {
        pid_t id = atoi(entry->d_name);
        if (id == 0 || id == gettid() || waiting.count(id)) continue;
        char text[128];
        snprintf(text, sizeof text, "/proc/self/task/%d/stat", id);
        if (FILE* file = fopen(text, "r")) {
            if (fgets(text, sizeof text, file)) idle = strstr(text, "Compiler") || !strstr(text, ") R ");
            fclose(file);
        }
    }
    closedir(threads);
    return idle;
}
