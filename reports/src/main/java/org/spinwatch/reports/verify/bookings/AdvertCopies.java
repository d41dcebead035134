package org.spinwatch.reports.verify.bookings;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.spinwatch.core.model.Kinds;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.text.Names;
import org.spinwatch.playlog.Airing;

/** Tells which tracks are copies of the same advertiser's, by the sheet's column or else the catalogue's names. */
final class AdvertCopies {
    private static final double SAME_LENGTH_SECONDS = 1.5;

    private final Map<String, String> advertisers = new HashMap<>();

    private final Set<String> booked;
    private final Set<String> standIns = new HashSet<>();

    AdvertCopies(List<Order> orders, List<Track> catalog) {
        Map<String, Track> tracks = new HashMap<>();
        Map<String, String> byName = new HashMap<>();
        for (Order order : orders) {
            for (Track track : order.tracks()) {
                if (tracks.putIfAbsent(track.id(), track) == null) {
                    String named = Names.fold(order.promise().details().advertiser());
                    advertisers.put(track.id(), named.isEmpty() ? nameOf(track) : named);
                    byName.put(family(track), named.isEmpty() ? nameOf(track) : named);
                }
            }
        }
        booked = tracks.keySet();
        standIns.addAll(booked);
        boolean someNameless = advertisers.containsValue("");
        TreeSet<Double> lengths =
                tracks.values().stream().map(Track::durationSeconds).collect(Collectors.toCollection(TreeSet::new));
        for (Track track : catalog) {
            String advertiser = nameOf(track).isEmpty() ? null : byName.get(family(track));
            if (advertiser != null) {
                advertisers.putIfAbsent(track.id(), advertiser);
            }
            Double near = lengths.ceiling(track.durationSeconds() - SAME_LENGTH_SECONDS);
            boolean alike = Kinds.key(track.kind()).equals("advert")
                    || (near != null && near <= track.durationSeconds() + SAME_LENGTH_SECONDS);
            if (advertiser != null || (alike && (someNameless || nameOf(track).isEmpty()))) {
                standIns.add(track.id());
            }
        }
    }

    /** The tracks whose airings can matter: those booked, their advertisers' others, and those like them. */
    Set<String> ids() {
        return standIns;
    }

    boolean isBooked(Airing airing) {
        return airing.trackIds().stream().anyMatch(booked::contains);
    }

    /** Whether the track is booked, or known to be of an advertiser who has booked. */
    boolean concerns(String track) {
        return advertisers.containsKey(track);
    }

    /** The advertiser of a track, folded; empty if it is not known. */
    String advertiser(Track track) {
        String known = advertisers.get(track.id());
        return known != null ? known : nameOf(track);
    }

    private static String nameOf(Track track) {
        return Names.fold(track.artist() != null ? track.artist() : track.owner());
    }

    private static String family(Track track) {
        return Kinds.key(track.kind()) + "\n" + nameOf(track);
    }
}
