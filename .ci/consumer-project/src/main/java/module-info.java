module consumer {
    requires dev.fairway;
}
