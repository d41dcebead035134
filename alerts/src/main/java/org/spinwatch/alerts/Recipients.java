package org.spinwatch.alerts;

import jakarta.mail.Address;
import jakarta.mail.SendFailedException;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;

/** Who is to get an e-mail in one attempt, and what came of it. One bad address keeps it from nobody else. */
final class Recipients {
    private static final int FIRST_LASTING_REFUSAL = 500;

    private final List<InternetAddress> all = new ArrayList<>();
    private final List<String> reachedBefore;
    private final List<String> refusals = new ArrayList<>();

    Recipients(List<String> addresses, List<String> reachedBefore) {
        this.reachedBefore = reachedBefore;
        for (String address : addresses) {
            try {
                all.add(new InternetAddress(address, true));
            } catch (AddressException e) {
                refusals.add(address + " is not a valid address");
            }
        }
    }

    InternetAddress[] all() {
        return all.toArray(InternetAddress[]::new);
    }

    InternetAddress[] waiting() {
        return all.stream()
                .filter(address -> !reachedBefore.contains(address.getAddress()))
                .toArray(InternetAddress[]::new);
    }

    /** The outcome once the server has taken it for all who were waiting. */
    Outcome afterSending() {
        return refusals.isEmpty() ? Outcome.DELIVERED : inPart(waiting(), true);
    }

    /** The outcome if the server refused some recipients; empty if it refused the e-mail itself. */
    Optional<Outcome> after(SendFailedException failure) {
        int before = refusals.size();
        boolean lasting = true;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SMTPAddressFailedException refused) {
                refusals.add(refused.getAddress().getAddress() + " was refused: "
                        + String.valueOf(refused.getMessage()).strip());
                lasting &= refused.getReturnCode() >= FIRST_LASTING_REFUSAL;
            }
        }
        Address[] sent = failure.getValidSentAddresses();
        return refusals.size() == before
                ? Optional.empty()
                : Optional.of(inPart(sent == null ? new Address[0] : sent, lasting));
    }

    /** A server that refuses everyone may be badly set up for a while, so that is tried again like any failure. */
    private Outcome inPart(Address[] sent, boolean lasting) {
        boolean some = sent.length + reachedBefore.size() > 0;
        return Outcome.failed(String.join("; ", refusals) + (some ? ". The other recipients have it" : ""))
                .inPart(Arrays.stream(sent).map(Address::toString).toList(), some && lasting);
    }
}
