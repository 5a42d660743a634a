# An adapter for R's aregexec. Start it with: Rscript aregexec.R
#
# aregexec says whether there is a match within a bound, but not what it costs. So `cost` is the
# least bound within which it finds one.

hello <- list(name = "R aregexec", version = as.character(getRversion()), protocol = 1,
              profiles = list("literal"), ops = list("contains", "cost"))

matches <- function(request, bound) {
    found <- aregexec(request$pattern, request$text, max.distance = list(cost = bound), fixed = TRUE)
    found[[1]][1] != -1
}

least_bound <- function(request, k) {
    low <- 0
    high <- k
    while (low < high) {
        middle <- (low + high) %/% 2
        if (matches(request, middle)) high <- middle else low <- middle + 1
    }
    low
}

answer <- function(request) {
    if (request$op == "hello") return(hello)
    beyond <- unlist(request[c("flags", "costs", "table", "pattern_hex", "text_hex")])
    if (length(beyond) > 0 || !(request$op %in% hello$ops) ||
        grepl("[^A-Za-z0-9 ]", request$pattern, perl = TRUE))
        stop("this adapter has only the profile literal")
    k <- if (is.null(request[["k"]])) 0 else request[["k"]]
    found <- matches(request, k)
    if (request$op == "contains") found else if (found) least_bound(request, k) else NULL
}

# R's strings cannot hold NUL. To a pattern of letters, digits and spaces, ~ is as good.
without_nul <- function(line) {
    gsub("\\\\\\\\(*SKIP)(*FAIL)|\\\\u0000", "~", line, perl = TRUE)
}

input <- file("stdin", open = "r")
while (length(line <- readLines(input, n = 1, warn = FALSE)) > 0) {
    request <- jsonlite::parse_json(without_nul(line))
    reply <- tryCatch(list(result = answer(request)),
                      error = function(e) list(error = "unsupported", message = conditionMessage(e)))
    writeLines(jsonlite::toJSON(c(list(id = request$id), reply), auto_unbox = TRUE, null = "null"))
    flush(stdout())
}
