//! Numbers h·(2p)^r+1, as people write them.
