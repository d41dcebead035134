<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.spinwatch</groupId>
    <artifactId>spinwatch</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>spinwatch-mp3</artifactId>
  <description>MP3 frames to their coefficients, and to the samples of their low frequencies.</description>
  <properties>
    <test.compiler.tier>4</test.compiler.tier>
  </properties>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>for-other-modules-tests</id>
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
